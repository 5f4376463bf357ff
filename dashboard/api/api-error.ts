/** A refusal by the API, or (status 0) a request that never reached it. */
export class ApiError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message)
  }
}

export async function errorOf(response: Response): Promise<ApiError> {
  // A proxy in front of the server answers with pages of its own.
  const body = (await response.json().catch(() => null)) as { message?: unknown } | null
  const fallback = `The server answered with status ${response.status}. Try again.`
  return new ApiError(response.status, typeof body?.message === "string" ? body.message : fallback)
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : "Something went wrong. Try again."
}
