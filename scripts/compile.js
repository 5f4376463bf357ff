// Transpiles the server into dist/ without checking types, which takes under a second.
import { buildPart } from "./build/parts.js"

await buildPart("server")
