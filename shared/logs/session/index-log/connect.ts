// From what a person gave to a connection and a range.
import { describeError } from "../../../util/errors.js";
import type { DeclaredPattern } from "../../parse/declared.js";
import { parseMoment } from "../../query/moment.js";
import {
  accessFromEnvironment,
  connectIndex,
  describeAddress,
  IndexError,
  parseIndexAddress,
} from "../../remote/connection.js";
import { type LogIndex, openIndex } from "../../remote/log-index.js";
import type { IndexOptions, LogHost } from "../api.js";

export const DEFAULT_RANGE = "1h";

export function startOfRange(since = DEFAULT_RANGE): number {
  const instant = parseMoment(since, "start")?.instant;
  if (instant === undefined) throw new Error(`"${since}" is neither an age such as 15m nor a date such as 2025-03-01`);
  if (instant > Date.now()) throw new Error(`${since} is in the future`);
  return Math.floor(instant);
}

export async function reachIndex(
  { address, fields, access }: IndexOptions,
  patterns?: readonly DeclaredPattern[],
  signal?: AbortSignal,
): Promise<LogIndex> {
  const parsed = parseIndexAddress(address);
  const inherited = accessFromEnvironment();
  const credentials = [access.credentials, inherited.credentials].find((each) => each?.origin === parsed.origin);
  const connection = connectIndex(parsed, { ...inherited, credentials, ca: access.ca ?? inherited.ca });
  return openIndex(connection, { fields, patterns, signal });
}

export const readIndexRequest: LogHost["readIndexRequest"] = async ({ address, since }) => {
  startOfRange(since);
  const parsed = parseIndexAddress(address);
  return { address: describeAddress(parsed), origin: parsed.origin, index: parsed.index };
};

export const tryIndex: LogHost["tryIndex"] = (options) =>
  reachIndex(options).then(
    () => undefined,
    (error) => ({ kind: error instanceof IndexError ? error.kind : undefined, message: describeError(error) }),
  );
