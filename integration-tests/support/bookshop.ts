import { fileURLToPath } from "node:url"
import { createTestApp, type TestAppOptions } from "medusa-like/testing"

export const BOOKSHOP = fileURLToPath(new URL("../fixtures/bookshop", import.meta.url))

export const openBookshop = (options: TestAppOptions = {}) => createTestApp({ directory: BOOKSHOP, ...options })
