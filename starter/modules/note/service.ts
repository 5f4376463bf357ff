import { MedusaService } from "medusa-like"
import { Note } from "./models/note.js"

export class NoteService extends MedusaService({ Note }) {}
