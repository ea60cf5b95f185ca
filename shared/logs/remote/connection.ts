// The only way to an index: it reads and never writes, and an answer that it gives is whole.
import { setTimeout as sleep } from "node:timers/promises";
import { authorizationOf, type IndexAccess, originOf } from "./access.js";
import { type IndexAddress, parseIndexAddress } from "./address.js";
import { exchange, type Reply } from "./exchange.js";
import { IndexError } from "./index-error.js";
import { checkWhole, parseExactly, SIGNS_OF_FAILURE } from "./reply.js";

export { accessFromEnvironment, type Credentials, type IndexAccess } from "./access.js";
export { describeAddress, type IndexAddress, parseIndexAddress } from "./address.js";
export { IndexError } from "./index-error.js";

type Method = "GET" | "POST" | "DELETE";

export interface IndexConnection {
  readonly address: IndexAddress;
  /** `path` starts at the engine's root. `body` is an object, or JSON text. Throws an `IndexError`, or the signal's reason. */
  request<T = unknown>(method: Method, path: string, body?: unknown, signal?: AbortSignal): Promise<T>;
  /** The same, as the engine wrote it, so that a document's numbers keep their digits. */
  requestText(method: Method, path: string, body?: unknown, signal?: AbortSignal): Promise<string>;
}

const TIMEOUT_MILLIS = 60_000;
/** Before each new try. */
const PAUSES = [250, 1000, 3000];
const MAX_PAUSE = 30_000;

/** DELETE only closes a search that we opened. */
const READS: Readonly<Record<Method, RegExp>> = {
  GET: /^\/$|^\/_resolve\/index\/[^/]+$|^\/[^/_][^/]*\/(_mapping|_field_caps|_settings(\/[^/]+)?|_search|_count)$/,
  POST: /^\/_search(\/scroll)?$|^\/[^/_][^/]*\/(_field_caps|_search|_count|_pit|_search\/point_in_time)$/,
  DELETE: /^\/(_pit|_search\/point_in_time|_search\/scroll)$/,
};

/** Compression saves time on a network, and only costs it here. */
const isLoopback = (origin: string): boolean => /^(localhost|127[\d.]+|\[::1\])$/.test(new URL(origin).hostname);

const askedPause = (reply: Reply | undefined): number =>
  Math.min(MAX_PAUSE, Number(reply?.headers["retry-after"]) * 1000 || 0);

/** Contacts nothing until the first request. */
export function connectIndex(
  given: IndexAddress | string,
  access: IndexAccess = {},
  pauses: readonly number[] = PAUSES,
): IndexConnection {
  const address = typeof given === "string" ? parseIndexAddress(given) : given;
  const { origin, prefix } = address;
  const { credentials, ca, timeoutMillis = TIMEOUT_MILLIS } = access;
  const commonHeaders = {
    accept: "application/json",
    ...(!isLoopback(origin) && { "accept-encoding": "gzip" }),
    ...(credentials && originOf(credentials.origin) === origin && { authorization: authorizationOf(credentials) }),
  };

  async function requestText(method: Method, path: string, content?: unknown, signal?: AbortSignal): Promise<string> {
    const [endpoint = ""] = path.split("?");
    if (!READS[method]?.test(endpoint)) throw new IndexError("refused", `${method} ${endpoint} is not a way to read`);
    const body = content === undefined || typeof content === "string" ? content : JSON.stringify(content);
    const headers = {
      ...commonHeaders,
      ...(body && { "content-type": "application/json", "content-length": Buffer.byteLength(body) }),
    };
    const fullPath = prefix + path.replace(/[?&]filter_path=/, `$&${SIGNS_OF_FAILURE},`);
    // A scroll moves on with each request, so a second try would skip a page. A search left open expires by itself.
    const mayRepeat = method !== "DELETE" && endpoint !== "/_search/scroll";
    for (let tries = 1; ; tries++) {
      let reply: Reply | undefined;
      try {
        reply = await exchange({ origin, method, path: fullPath, headers, body, ca, timeoutMillis, signal });
        checkWhole(reply, address, credentials);
        return reply.text;
      } catch (error) {
        if (!(error instanceof IndexError && error.isPassing && mayRepeat)) throw error;
        const pause = pauses[tries - 1];
        if (pause === undefined) throw new IndexError(error.kind, `${error.message} (tried ${tries} times)`, error);
        await sleep(Math.max(pause, askedPause(reply)), undefined, { signal }).catch(() => signal?.throwIfAborted());
      }
    }
  }

  return {
    address,
    requestText,
    request: async <T>(...call: Parameters<typeof requestText>) => parseExactly(await requestText(...call)) as T,
  };
}
