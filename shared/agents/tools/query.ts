import type { Row } from "../../logs/session/api.js";
import { counted, formatCount } from "../../util/numbers.js";
import { type Answer, fit, PAGE_CHARACTERS, paging, Refusal } from "../answer.js";
import { type Call, hitsOf, LANGUAGE, type Subject, withLog } from "../asking.js";
import type { WritePlace } from "../places.js";
import { writeRecord } from "../wording.js";

interface Input {
  readonly log: string;
  readonly where?: string;
  readonly context?: number;
  readonly record?: number;
  readonly offset?: number;
  readonly limit?: number;
}

const DEFAULT_LIMIT = 20;
/** So many lines of a record could not be indented within a page. */
const MAX_LINES = 200;

function advice(hits: number, where: string | undefined, rows: readonly string[]): string[] {
  if (hits === 0 && where) return [`A word that is no key or operator is searched for as text. ${LANGUAGE}`];
  const isCut = rows.some((row) => row.includes("…[+"));
  return isCut
    ? ['Text was cut at …[+. To read all of a record, repeat this call with its number as "record", and no offset.']
    : [];
}

/** An index is read backwards, since its start may be millions of records away. */
async function newestMatches(
  { view, filter, fetchUntil }: Subject,
  input: Input,
  writePlace: WritePlace,
): Promise<Answer> {
  const { where, context, offset = 0, limit = DEFAULT_LIMIT } = input;
  if (offset < 0) throw new Refusal('An index lists its newest records first: give no "offset" below 0.');
  await filter({ where, context });
  const summary = await fetchUntil(({ matched }) => matched >= offset + limit);
  const [hits, end] = [hitsOf(summary), summary.matched - offset];
  if (end <= 0 && offset < hits) throw new Refusal("No older matches can be listed. Narrow the query by time.");
  const rows = end > 0 ? await view.rows(Math.max(0, end - limit), Math.min(end, limit)) : [];
  const data = fit(rows.reverse(), (row) => writeRecord(row, writePlace));
  return {
    head: `Matched: ${formatCount(hits)} of ${counted(summary.total, "record")}. The newest come first.`,
    data,
    tail: [...paging("matches", offset, data.length, hits), ...advice(hits, where, data)],
  };
}

async function matches({ view, filter }: Subject, input: Input, writePlace: WritePlace): Promise<Answer> {
  const { where, context = 0, offset = 0, limit = DEFAULT_LIMIT } = input;
  const { total, matched, context: around = 0 } = await filter({ where, context });
  const start = offset < 0 ? Math.max(0, matched + offset) : offset;
  const rows = await view.rows(start, limit * (2 * context + 1));
  let left = limit;
  const lastHit = rows.findIndex(({ isContext }) => !isContext && --left === 0);
  const write = (row: Row, at: number): string =>
    (context > 0 && at > 0 && rows[at - 1]!.id + 1 < row.id ? "…\n" : "") + writeRecord(row, writePlace);
  const data = fit(lastHit < 0 ? rows : rows.slice(0, lastHit + context + 1), write);
  const legend = around > 0 ? " A match starts with #, and its context with -." : "";
  return {
    head: `Matched: ${formatCount(matched - around)} of ${counted(total, "record")}.${legend}`,
    data,
    tail: [...paging(around > 0 ? "rows" : "matches", start, data.length, matched), ...advice(matched, where, data)],
  };
}

async function wholeRecord(
  { view, whole, filter, fetchUntil }: Subject,
  id: number,
  input: Input,
  writePlace: WritePlace,
): Promise<Answer> {
  const { offset = 0, where } = input;
  const context = whole.index ? 0 : (input.context ?? 0);
  if (offset < 0) throw new Refusal('With "record", "offset" counts characters, from 0.');
  if (whole.index) {
    // An index numbers the records of one instant among those that match.
    await filter({ where, context: input.context });
    await fetchUntil(async () => (await view.indexOf(id)) > 0);
  }
  const [index, text] = await Promise.all([view.indexOf(id), view.text(id)]);
  const start = Math.max(0, index - context);
  const rows = await view.rows(start, index - start + context + 1);
  const own = rows.find((row) => row.id === id);
  if (!own || text === undefined) throw new Refusal(`The log has no record ${id}.`);
  const room = PAGE_CHARACTERS / (context > 0 ? 2 : 1);
  const lines = text.slice(offset, offset + room).split("\n", MAX_LINES);
  const place = writePlace(own.source?.candidates ?? []);
  const near = (side: Row[]): string[] =>
    fit(side, (row) => writeRecord({ ...row, isContext: true }, writePlace), room / 2);
  const before = near(rows.filter((row) => row.id < id).reverse()).reverse();
  const after = near(rows.filter((row) => row.id > id));
  const unshown = rows.length - 1 - before.length - after.length;
  return {
    head: `Record ${id}${own.line > 0 ? `, at line ${own.line}` : ""}, as it was written.`,
    data: [...before, `#${id}${place}`, ...lines.map((line) => `  ${line}`), ...after],
    notes: own.overflow ? [own.overflow] : [],
    tail: [
      ...paging("characters", offset, lines.join("\n").length, text.length),
      ...(unshown > 0 ? [`Left out for room: ${counted(unshown, "record")} of its context.`] : []),
    ],
  };
}

export function queryLog(input: Input, call: Call): Promise<Answer> {
  const writePlace = call.places.write;
  return withLog(call, input.log, (subject) =>
    input.record === undefined
      ? (subject.whole.index ? newestMatches : matches)(subject, input, writePlace)
      : wholeRecord(subject, input.record, input, writePlace),
  );
}
