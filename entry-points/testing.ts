import type { TestClient } from "../framework/testing/client.js"
import { startTestApp, type RunningTestApp, type TestAppOptions } from "../framework/testing/start-test-app.js"

export type { TestClient, TestReply } from "../framework/testing/client.js"
export type { TestClock } from "../framework/testing/clock.js"
export type { TestAppOptions }

export interface TestApp extends RunningTestApp {
  admin: TestClient
}

/** A listening app on a database of its own, which is dropped when the app is disposed. */
export async function createTestApp(options: TestAppOptions = {}): Promise<TestApp> {
  const app = await startTestApp(options)
  return { ...app, admin: app.client() }
}
