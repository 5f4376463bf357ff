import { succeeded } from "../support/checkout.js"

export const CSV = { "content-type": "text/csv" }

export const codesPath = ({ id }, rest = "") => `/admin/promotions/${id}/codes${rest}`

export const generate = (app, offer, body) => app.admin.post(codesPath(offer, "/generate"), body)

export const upload = (app, offer, file, query = "") => app.admin.post(codesPath(offer, `/import${query}`), file, CSV)

export const listed = (app, offer, query = "") => succeeded(app.admin.get(codesPath(offer, query)))

export const countOf = async (app, offer) => (await listed(app, offer, "?limit=0")).count

export const numbered = (prefix, count) => Array.from({ length: count }, (_, at) => `${prefix}-${at}`).join("\n")
