/** The `Date` header counts whole seconds, and Node may reuse one for a second more. */
const HEADER_LAG_MILLISECONDS = 2000

let aheadMilliseconds = 0

export function noteServerTime(response: Response): void {
  const serverTime = Date.parse(response.headers.get("Date") ?? "")
  if (!Number.isNaN(serverTime)) aheadMilliseconds = serverTime + HEADER_LAG_MILLISECONDS - Date.now()
}

/** By the server's clock, so that a key just revoked shows so even when this computer's clock is slow. */
export function hasPassed(instant: string | null): boolean {
  return instant !== null && Date.parse(instant) <= Date.now() + aheadMilliseconds
}
