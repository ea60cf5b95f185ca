// One HTTP request and its whole reply. It uses node:http, because `fetch` cannot be given a CA.
import { type IncomingMessage, type OutgoingHttpHeaders, request as requestPlain } from "node:http";
import { request as requestSecure } from "node:https";
import type { Socket } from "node:net";
import { pipeline } from "node:stream/promises";
import type { TLSSocket } from "node:tls";
import { createGunzip } from "node:zlib";
import { describeError } from "../../util/errors.js";
import { IndexError } from "./index-error.js";

export interface Call {
  readonly origin: string;
  readonly method: string;
  readonly path: string;
  readonly headers: OutgoingHttpHeaders;
  readonly body?: string;
  readonly ca?: string;
  readonly timeoutMillis: number;
  readonly signal?: AbortSignal;
}

export interface Reply {
  readonly status: number;
  readonly headers: IncomingMessage["headers"];
  readonly text: string;
}

const MAX_REPLY_MB = 256;

async function textOf(response: IncomingMessage, origin: string): Promise<string> {
  const chunks: Buffer[] = [];
  const collect = async (source: AsyncIterable<Buffer>): Promise<void> => {
    let size = 0;
    for await (const chunk of source) {
      size += chunk.length;
      if (size > MAX_REPLY_MB << 20) throw new IndexError("refused", `${origin} sent over ${MAX_REPLY_MB} MB at once`);
      chunks.push(chunk);
    }
  };
  await (response.headers["content-encoding"] === "gzip"
    ? pipeline(response, createGunzip(), collect)
    : collect(response));
  return Buffer.concat(chunks).toString();
}

function failureOf(error: unknown, origin: string, socket: Socket | undefined): IndexError {
  const { code = "" } = error as NodeJS.ErrnoException;
  const distrust = (socket as TLSSocket | undefined)?.authorizationError;
  if (distrust) {
    const advice = /ALTNAME|EXPIRED|NOT_YET/.test(code) ? "" : ". If your own CA signed it, set LOGWRIGHT_INDEX_CA";
    return new IndexError("tls", `the certificate of ${origin} is not trusted (${String(distrust)})${advice}`);
  }
  if (code === "EPROTO" || code.startsWith("ERR_SSL"))
    return new IndexError("tls", `cannot agree on TLS with ${origin}. Does it speak plain http://?`);
  if (code === "ECONNRESET" || code === "EPIPE") {
    const advice = origin.startsWith("http:") ? ". Does it need https://?" : "";
    return new IndexError("unreachable", `${origin} closed the connection${advice}`, { isPassing: true });
  }
  // A host with several addresses fails once for each.
  const reason = describeError(error instanceof AggregateError ? error.errors[0] : error);
  return new IndexError("unreachable", `cannot reach ${origin}: ${reason}`, { isPassing: code !== "ENOTFOUND" });
}

/** Follows no redirect. Throws an `IndexError`, or the signal's reason. */
export async function exchange({ origin, body, timeoutMillis, signal, ...options }: Call): Promise<Reply> {
  signal?.throwIfAborted();
  // Said outright, so that NODE_TLS_REJECT_UNAUTHORIZED cannot turn it off.
  const settings = { ...options, rejectUnauthorized: true };
  const request = (origin.startsWith("https:") ? requestSecure : requestPlain)(origin, settings);
  const stop = (): void => void request.destroy(new Error("stopped"));
  let isLate = false;
  const timer = setTimeout(() => ((isLate = true), stop()), timeoutMillis);
  signal?.addEventListener("abort", stop);
  let response: IncomingMessage | undefined;
  try {
    response = await new Promise<IncomingMessage>((resolve, reject) => {
      request.on("response", resolve).on("error", reject).end(body);
    });
    return { status: response.statusCode ?? 0, headers: response.headers, text: await textOf(response, origin) };
  } catch (error) {
    signal?.throwIfAborted();
    if (error instanceof IndexError) throw error;
    if (isLate) {
      const advice = "Ask for a shorter time range, or raise LOGWRIGHT_INDEX_TIMEOUT";
      throw new IndexError("timeout", `${origin} did not answer in ${timeoutMillis / 1000} s. ${advice}`);
    }
    if (response) throw new IndexError("partial", `the answer from ${origin} was cut short`, { isPassing: true });
    throw failureOf(error, origin, request.socket ?? undefined);
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", stop);
  }
}
