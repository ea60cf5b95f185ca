// Finds a bookmarked record again in a log that may have grown, or have been replaced.
import { oneLine } from "../../ansi/strip.js";
import { isCount, isText } from "../../util/checks.js";
import type { Log, LogView, Row } from "../session/api.js";

/** What is stored to know a record by. */
export interface RecordMark {
  readonly id: number;
  readonly line: number;
  readonly time?: number;
  readonly fingerprint: string;
}

/** The checks for the members that a stored one must have. */
export const RECORD_MARK = { id: isCount, line: isCount, fingerprint: isText };

const PREVIEW_LENGTH = 160;
const WAIT_MILLISECONDS = 50;
const PAGE = 1000;

/** FNV-1a. Only the first line counts, since a log's last record may still get more. */
export function fingerprintOf({ time, timeText, level, origin, thread, logger, message, fields, error }: Row): string {
  const headline = (message || (error ?? "")).split("\n", 1)[0];
  const text = JSON.stringify([timeText ?? time, level, origin, thread, logger, headline, fields]);
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return `${text.length}-${(hash >>> 0).toString(16)}`;
}

export const markOf = (row: Row): RecordMark => ({
  id: row.id,
  line: row.line,
  time: row.time,
  fingerprint: fingerprintOf(row),
});

export const previewOf = ({ message, error = "" }: Row): string =>
  oneLine((message || error).trim().slice(0, PREVIEW_LENGTH));

export const isMarked = (row: Row, { id, line, fingerprint }: RecordMark): boolean =>
  row.id === id && row.line === line && fingerprintOf(row) === fingerprint;

async function settled(view: LogView): Promise<void> {
  for (;;) {
    const { progress, error } = await view.summary();
    if (!progress || error) return;
    await new Promise((resolve) => setTimeout(resolve, WAIT_MILLISECONDS));
  }
}

async function onItsLine(view: LogView, { id, line, fingerprint }: RecordMark): Promise<Row | undefined> {
  const indexes = [await view.indexOf(id), await view.indexAtLine(line)];
  const rows = (await Promise.all(indexes.map((index) => view.rows(index, 1)))).flat();
  return rows.find((row) => row.line === line && fingerprintOf(row) === fingerprint);
}

/** Lines move when merged files grow. Of several records that are just alike, none is chosen. */
async function atItsTime(view: LogView, { time, line, fingerprint }: RecordMark): Promise<Row | undefined> {
  if (time === undefined) return undefined;
  await view.setQuery({ since: time, until: time });
  await settled(view);
  const { matched } = await view.summary();
  const alike: Row[] = [];
  for (let index = 0; index < matched; index += PAGE)
    alike.push(...(await view.rows(index, PAGE)).filter((row) => fingerprintOf(row) === fingerprint));
  return alike.length === 1 ? alike[0] : alike.find((row) => row.line === line);
}

/** Each mark's record, or null if it is gone. It looks through a view of its own, which no filter narrows. */
export async function findMarked(log: Log, marks: readonly RecordMark[]): Promise<(Row | null)[]> {
  const view = await log.openView(() => undefined);
  try {
    await settled(view);
    const rows: (Row | null)[] = [];
    for (const mark of marks) rows.push((await onItsLine(view, mark)) ?? null);
    for (const [at, mark] of marks.entries()) rows[at] ??= (await atItsTime(view, mark)) ?? null;
    return rows;
  } finally {
    await view.close();
  }
}
