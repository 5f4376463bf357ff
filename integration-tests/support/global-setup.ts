import { openTestServer } from "../../framework/testing/server.js"

/** Keeps one server up for the whole run, and names it to the tests and to the processes they start. */
export default async function setUp() {
  const server = await openTestServer()
  process.env.TEST_DATABASE_URL = server.url
  return () => server[Symbol.asyncDispose]()
}
