import { setTimeout as sleep } from "node:timers/promises"
import autocannon from "autocannon"

export const CONNECTIONS = 16
const WARM_UP_SECONDS = 2

/** Sends one kind of request for a while. Only right answers count, and a wrong one fails the run. */
export async function load({ client, path, body, isRight }, seconds, connections = CONNECTIONS) {
  let right = 0
  let wrong
  const result = await autocannon({
    url: client.url,
    connections,
    duration: seconds,
    timeout: 60,
    requests: [
      {
        path,
        method: body ? "POST" : "GET",
        headers: { "content-type": "application/json", ...client.headers },
        ...(body && { setupRequest: (request) => ({ ...request, body: JSON.stringify(body()) }) }),
        onResponse(status, text) {
          if (status === 200 && isRight(JSON.parse(text))) right++
          else wrong ??= `${status} ${text.slice(0, 300)}`
        },
      },
    ],
  })
  if (wrong !== undefined || result.errors > 0) throw new Error(`${path} went wrong: ${wrong ?? "a connection failed"}`)
  // The server is still answering the last requests.
  await sleep(result.latency.max)
  return { perSecond: right / result.duration, p99: result.latency.p99 }
}

export async function warmLoad(work, seconds) {
  await load(work, WARM_UP_SECONDS)
  return load(work, seconds)
}

export const rateText = ({ perSecond, p99 }) =>
  `${perSecond.toFixed(0).padStart(6)}/s, p99 ${String(p99).padStart(4)} ms`
