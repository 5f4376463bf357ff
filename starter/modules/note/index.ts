import { Module } from "medusa-like"
import { NoteService } from "./service.js"

export default Module("note", { service: NoteService })

declare module "medusa-like" {
  interface Registrations {
    note: NoteService
  }
}
