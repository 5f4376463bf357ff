import { context, propagation, SpanKind, SpanStatusCode, trace, type Span } from "@opentelemetry/api"
import type { MedusaRequest, MedusaResponse } from "../http/request.js"

const tracer = trace.getTracer("medusa-like")
const spans = new WeakMap<MedusaRequest, Span>()

/** Runs `work` in a span that lasts until the response ends. With no SDK registered it only calls `work`. */
export function inRequestSpan<Result>(
  req: MedusaRequest,
  res: MedusaResponse,
  route: string | undefined,
  work: () => Result,
): Result {
  // Where the host instruments its HTTP server, the server span exists already.
  const isNested = trace.getActiveSpan() !== undefined
  const parent = isNested ? context.active() : propagation.extract(context.active(), req.headers)
  const attributes = { "http.request.method": req.method, "http.route": route }
  const name = route === undefined ? req.method : `${req.method} ${route}`
  const span = tracer.startSpan(name, { kind: isNested ? SpanKind.INTERNAL : SpanKind.SERVER, attributes }, parent)
  if (span.isRecording()) {
    spans.set(req, span)
    res.once("close", () => end(span, req, res))
  }
  return context.with(trace.setSpan(parent, span), work)
}

/** The id of the trace that records this request, if one does. */
export function traceIdOf(req: MedusaRequest): string | undefined {
  return spans.get(req)?.spanContext().traceId
}

function end(span: Span, req: MedusaRequest, res: MedusaResponse): void {
  span.setAttribute("request.id", req.requestId)
  if (res.headersSent) span.setAttribute("http.response.status_code", res.statusCode)
  if (res.statusCode >= 500 || !res.writableFinished) {
    span.setAttribute("error.type", res.writableFinished ? String(res.statusCode) : "aborted")
    span.setStatus({ code: SpanStatusCode.ERROR })
  }
  span.end()
}
