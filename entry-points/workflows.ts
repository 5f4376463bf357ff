export * from "../framework/workflows/index.js"
