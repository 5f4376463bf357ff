// Writes the dashboard's API types from the OpenAPI document of the built server. They are not committed, so they
// cannot drift from the routes.
import { writeFileSync } from "node:fs"
import openapiTS, { astToString } from "openapi-typescript"
import { loadApi } from "../dist/framework/http/load-routes.js"
import { openApiDocumentOf } from "../dist/framework/http/openapi/document.js"
import { SUITE } from "../dist/framework/project/sources.js"

const { table } = await loadApi([SUITE])
const types = await openapiTS(JSON.stringify(openApiDocumentOf(table.routes)), { defaultNonNullable: false })
writeFileSync("dashboard/api/openapi.generated.d.ts", astToString(types))
