// Judges a reply. Both engines answer 200 with what they have when a shard fails or time runs out.
import { type Credentials, originOf, withoutSecrets } from "./access.js";
import type { IndexAddress } from "./address.js";
import type { Reply } from "./exchange.js";
import { IndexError, type IndexErrorKind } from "./index-error.js";

interface Cause {
  readonly type?: string;
  readonly reason?: string;
  readonly root_cause?: readonly Cause[];
  readonly caused_by?: Cause;
}

interface Answer {
  readonly error?: Cause | string;
  readonly timed_out?: boolean;
  readonly _shards?: { total?: number; successful?: number; failed?: number; failures?: { reason?: Cause }[] };
  /** In a search across clusters. */
  readonly _clusters?: { skipped?: number; partial?: number; failed?: number };
  /** In Elasticsearch's answer to `_field_caps`. */
  readonly failed_indices?: number;
}

/** The parts of an answer that say whether it is whole. */
export const SIGNS_OF_FAILURE = "error,timed_out,_shards,_clusters,failed_indices";

const MAX_REASON = 300;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** An integer that a double cannot hold, such as a time in nanoseconds, becomes a string of its digits. */
export function parseExactly(text: string): unknown {
  const quote = (token: string): string =>
    /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token;
  return JSON.parse(/[:,[]\s*-?\d{16}/.test(text) ? text.replace(STRING_OR_NUMBER, quote) : text);
}

function parse(text: string): Answer | undefined {
  try {
    const answer: unknown = JSON.parse(text);
    return typeof answer === "object" && answer ? answer : undefined;
  } catch {
    return undefined;
  }
}

function rootOf(error: Cause | string | undefined): Cause {
  if (typeof error === "string") return { reason: error };
  return error?.root_cause?.[0] ?? error?.caused_by ?? error ?? {};
}

/** The server's words, on one line and fit for a terminal. */
function quoted({ reason, type }: Cause, credentials: Credentials | undefined): string {
  const words = withoutSecrets(String(reason ?? type ?? ""), credentials).replace(/[\p{Cc}\p{Cf}]+/gu, " ");
  return words && `: ${words.slice(0, MAX_REASON)}`;
}

function whyUnauthorized(origin: string, credentials: Credentials | undefined): string {
  if (!credentials) return `${origin} needs a user and a password, or an API key (401)`;
  const given = originOf(credentials.origin);
  if (given === origin) return `${origin} did not accept the credentials (401)`;
  return `${origin} needs credentials (401). Yours are for ${given ?? "another server"}, so they were not sent`;
}

function refusalOf(reply: Reply, cause: Cause, address: IndexAddress, credentials?: Credentials): IndexError {
  const { status } = reply;
  const { origin, index } = address;
  const said = ` (${status})${quoted(cause, credentials)}`;
  const failure = (kind: IndexErrorKind, message: string, isPassing = false): IndexError =>
    new IndexError(kind, message, { status, type: cause.type, isPassing });
  if (status < 400) {
    const target = originOf(reply.headers.location ?? "");
    const place = target && target !== origin ? ` to ${withoutSecrets(target, credentials)}` : "";
    return failure("refused", `${origin} redirects${place} (${status}). Give the engine's own address`);
  }
  if (status === 401) return failure("unauthorized", whyUnauthorized(origin, credentials));
  if (status === 403) return failure("forbidden", `${origin} does not allow reading ${index}${said}`);
  if (cause.type === "index_not_found_exception") return failure("missing", `${origin} has no index ${index}${said}`);
  if (cause.type === "search_context_missing_exception")
    return failure("missing", `${origin} lost its place in the search: a node left, or the pause was too long${said}`);
  if (status === 404) return failure("missing", `${origin} did not find ${index}${said}`);
  if (status === 429) return failure("busy", `${origin} is too busy${said}`, true);
  if (status === 408 || status === 504) return failure("timeout", `${origin} ran out of time${said}`, true);
  if (status >= 500) return failure("busy", `${origin} could not answer${said}`, true);
  return failure("refused", `${origin} refused the request${said}`);
}

function whatIsMissing(answer: Answer, credentials: Credentials | undefined): string | undefined {
  const { total = 0, failed = 0, successful = total, failures } = answer._shards ?? {};
  // A shard that is on no node may count as neither failed nor successful. A skipped one counts as successful.
  const lost = Math.max(failed, total - successful);
  if (lost > 0) return `${lost} of ${total} shards did not answer${quoted(failures?.[0]?.reason ?? {}, credentials)}`;
  const clusters = answer._clusters;
  if (clusters?.skipped || clusters?.partial || clusters?.failed) return "a remote cluster did not answer in full";
  return answer.failed_indices ? "some indexes did not answer" : undefined;
}

/** Throws an `IndexError` unless the reply is a whole answer. */
export function checkWhole(reply: Reply, address: IndexAddress, credentials: Credentials | undefined): void {
  const { origin } = address;
  const answer = parse(reply.text);
  if (reply.status >= 300 || answer?.error) throw refusalOf(reply, rootOf(answer?.error), address, credentials);
  if (!answer && /^\s*(\{|$)/.test(reply.text))
    throw new IndexError("partial", `the answer from ${origin} was cut short`, { isPassing: true });
  if (!answer) throw new IndexError("refused", `${origin} does not answer as OpenSearch or Elasticsearch does`);
  if (answer.timed_out)
    throw new IndexError("timeout", `${origin} ran out of time. Ask for a shorter time range`, { isPassing: true });
  const missing = whatIsMissing(answer, credentials);
  if (!missing) return;
  const type = answer._shards?.failures?.[0]?.reason?.type;
  throw new IndexError("partial", `${origin} has only part of the answer: ${missing}`, { type, isPassing: true });
}
