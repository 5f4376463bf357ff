import { defineRoute, jsonObject } from "../../framework/http/index.js"

const documents = new WeakMap<object, Record<string, unknown>>()

export const GET = defineRoute({
  summary: "Describe every route in OpenAPI 3.1",
  permission: "public",
  response: jsonObject,
  async handle({ scope }) {
    const { openApiDocumentOf } = await import("../../framework/http/openapi/document.js")
    const routes = scope.resolve("routes")
    const document = documents.get(routes) ?? openApiDocumentOf(routes)
    documents.set(routes, document)
    return document
  },
})
