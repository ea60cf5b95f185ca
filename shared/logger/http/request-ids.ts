import { randomUUID } from "node:crypto";
import { onlyKeys, refuse, text } from "../../util/setting.js";
import { hasOwnScope } from "../context/servers.js";
import { MDC } from "../mdc.js";

export const REQUEST_ID = "requestId";

export interface RequestIdOptions {
  /** Where an id comes in and goes out: `x-request-id` by default. With `false` every id is new, and none is sent. */
  readonly header?: string | false;
}

/** Express middleware, Fastify's `genReqId`, or the first call in a `node:http` handler. Returns the id. */
export type RequestIdHandler = (
  request: { readonly headers: Readonly<Record<string, string | string[] | undefined>> },
  response?: { readonly headersSent: boolean; setHeader(name: string, value: string): unknown },
  next?: () => void,
) => string;

/** Fits UUIDs, base64 and the ids of load balancers. A client can put no space, quote or escape into the log. */
const SAFE_ID = /^[\w.:=+/@-]{1,128}$/;
const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;

/** A request keeps its id, though it passes through a mounted application that asks again. */
const given = new WeakMap<object, string>();

function readHeader(header: unknown): string | undefined {
  if (header === false) return undefined;
  const name = text("header", header);
  return HEADER_NAME.test(name) ? name.toLowerCase() : refuse("header", "the name of an HTTP header", name);
}

/** Puts each request's id in the MDC as `requestId`: the caller's if it is safe to print, or else a new UUID. */
export function requestIds(options: RequestIdOptions = {}): RequestIdHandler {
  onlyKeys(options, ["header"]);
  const header = readHeader(options.header ?? "x-request-id");
  return (request, response, next) => {
    const offered = header && request.headers[header];
    const id = given.get(request) ?? (typeof offered === "string" && SAFE_ID.test(offered) ? offered : randomUUID());
    given.set(request, id);
    if (header && response && !response.headersSent) response.setHeader(header, id);
    if (next && !hasOwnScope(request)) MDC.run({ [REQUEST_ID]: id }, next);
    else {
      MDC.put(REQUEST_ID, id);
      next?.();
    }
    return id;
  };
}
