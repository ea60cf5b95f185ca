// Reads OpenTelemetry's active span from where every 1.x copy of its API looks for it.
import type { Values } from "./storage.js";

const API = Symbol.for("opentelemetry.js.api.1");
const SPAN = Symbol.for("OpenTelemetry Context Key SPAN");
const NO_TRACE = "0".repeat(32);

interface Span {
  spanContext(): { readonly traceId: string; readonly spanId: string; readonly traceFlags: number };
}

interface Api {
  readonly context?: { active(): { getValue(key: symbol): Span | undefined } };
}

/** A span usually logs several events with one MDC, and they can share a record. */
const latest = new WeakMap<Span, { readonly values: Values | undefined; readonly merged: Values }>();

function merge(span: Span, values: Values | undefined): Values | undefined {
  const known = latest.get(span);
  if (known && known.values === values) return known.merged;
  const { traceId, spanId, traceFlags } = span.spanContext();
  if (traceId === NO_TRACE) return values;
  const flags = traceFlags.toString(16).padStart(2, "0");
  const merged = { trace_id: traceId, span_id: spanId, trace_flags: flags, ...values };
  latest.set(span, { values, merged });
  return merged;
}

/** Adds the active span's ids, under the names that OpenTelemetry gives them in logback's MDC. */
export function withTraceIds(values: Values | undefined): Values | undefined {
  const manager = (globalThis as { [API]?: Api })[API]?.context;
  if (manager === undefined) return values;
  try {
    const span = manager.active().getValue(SPAN);
    return span ? merge(span, values) : values;
  } catch {
    // A broken tracer, or a test's half-made span, must not cost the event.
    return values;
  }
}
