import { defineRoute } from "../../framework/http/index.js"

const pageWith = (folder: string): string => `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>medusa-like API</title>
    <link rel="icon" href="data:," />
    <link rel="stylesheet" href="${folder}swagger-ui.css" />
  </head>
  <body>
    <main id="docs"></main>
    <script src="${folder}swagger-ui-bundle.js"></script>
    <script src="${folder}start.js"></script>
  </body>
</html>
`

export const GET = defineRoute({
  summary: "Browse and try the API",
  permission: "public",
  produces: "text/html",
  // Relative addresses hold wherever the app is mounted.
  handle: ({ req, res }) => res.type("html").send(pageWith(req.path.endsWith("/") ? "" : "docs/")),
})
