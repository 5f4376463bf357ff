export type RequestHeaders = Record<string, string>

export interface TestReply<Body = unknown> {
  status: number
  /** Parsed if it is JSON, and otherwise the text. */
  body: Body
  headers: Headers
}

/** Calls an app over HTTP. No status is an error. A string or bytes are sent as they are, anything else as JSON. */
export interface TestClient {
  /** What it sends with every request. */
  readonly headers: RequestHeaders
  get<Body = unknown>(path: string, headers?: RequestHeaders): Promise<TestReply<Body>>
  post<Body = unknown>(path: string, body?: unknown, headers?: RequestHeaders): Promise<TestReply<Body>>
  delete<Body = unknown>(path: string, body?: unknown, headers?: RequestHeaders): Promise<TestReply<Body>>
  request<Body = unknown>(
    method: string,
    path: string,
    body?: unknown,
    headers?: RequestHeaders,
  ): Promise<TestReply<Body>>
}

function encode(body: unknown): string | Uint8Array | undefined {
  return body === undefined || typeof body === "string" || body instanceof Uint8Array ? body : JSON.stringify(body)
}

export function createTestClient(url: string, ownHeaders: RequestHeaders = {}): TestClient {
  async function request<Body>(
    method: string,
    path: string,
    body?: unknown,
    extra?: RequestHeaders,
  ): Promise<TestReply<Body>> {
    const headers = new Headers(body === undefined ? {} : { "content-type": "application/json" })
    for (const [name, value] of Object.entries({ ...ownHeaders, ...extra })) headers.set(name, value)
    const response = await fetch(url + path, { method, headers, body: encode(body), redirect: "manual" })
    const text = await response.text()
    const isJson = text !== "" && /\bjson\b/.test(response.headers.get("content-type") ?? "")
    return { status: response.status, body: (isJson ? JSON.parse(text) : text) as Body, headers: response.headers }
  }
  return {
    headers: ownHeaders,
    request,
    get: (path, headers) => request("GET", path, undefined, headers),
    post: (path, body, headers) => request("POST", path, body, headers),
    delete: (path, body, headers) => request("DELETE", path, body, headers),
  }
}
