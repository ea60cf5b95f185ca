// Opens a log by its name for one call, and waits until the engine's answers are whole.
import { resolve } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { describeLeftOut } from "../logs/query/left-out.js";
import type { Query } from "../logs/query/query.js";
import type { Log, LogView, Summary } from "../logs/session/api.js";
import type { Work } from "../logs/session/questions.js";
import { describeError } from "../util/errors.js";
import { counted } from "../util/numbers.js";
import { type Answer, clip, Refusal } from "./answer.js";
import type { Effort } from "./patience.js";
import type { Places } from "./places.js";
import { pathInWorkspace, stampOf } from "./reach.js";
import type { Loan, Shelf } from "./shelf.js";
import type { Reading, Surroundings } from "./surroundings.js";

/** What a tool has for one call. */
export interface Call extends Effort {
  readonly surroundings: Surroundings;
  readonly shelf: Shelf;
  readonly places: Places;
}

/** A log that has been read to its end. */
export interface Subject {
  readonly log: Log;
  readonly view: LogView;
  readonly whole: Summary;
  /** Resolves once all records have been tried. */
  filter(query: Query): Promise<Summary>;
  /** An index lists only its newest matches. This fetches older ones until there are enough, or no more can be. */
  fetchUntil(isEnough: (summary: Summary) => boolean | Promise<boolean>): Promise<Summary>;
  /** Asks until the work is done. Its notes go into the answer. */
  finished<T extends Work>(stage: string, ask: () => Promise<T>): Promise<T>;
}

export const LANGUAGE = `The query language, by example:
  timeout   "no route"   (text anywhere in the record, in any case)
  level >= warn   user = ann   user != ann   millis > 500   status in (404, 500)   has exception
  logger : shop.Order   (contains)   message ~ "order \\d+$"   (regular expression)
  time >= 2025-03-01T09:30   time < 09:45   time > 15m   (the last 15 minutes)
  a and (b or not c)
Quote a value that has spaces, brackets or commas. Keys: time, level, logger, thread, marker, origin, message, template, exception, exception.root, exception.frame, a field, or an argument of the logging statement. A log's summary lists its own.`;

/** How many records match, without their context, whether an index lists them or not. */
export const hitsOf = ({ index, matched, context = 0 }: Summary): number => index?.hits ?? matched - context;

const MAX_PAUSE_MILLISECONDS = 250;

export async function poll<T>(signal: AbortSignal, ask: () => Promise<T>, isDone: (news: T) => boolean): Promise<T> {
  for (let pause = 5; ; pause = Math.min(pause * 1.5, MAX_PAUSE_MILLISECONDS)) {
    const news = await ask();
    if (isDone(news)) return news;
    await delay(pause, undefined, { signal });
  }
}

async function borrow({ surroundings, shelf, signal }: Call, reading: Reading, name: string): Promise<Loan> {
  const [folders, offered] = [surroundings.folders(), surroundings.offered()];
  const chosen =
    offered.find((each) => each.name === name) ?? offered.find(({ path }) => path === resolve(folders[0] ?? "", name));
  if (chosen && "log" in chosen) return { log: chosen.log, giveBack: () => {} };
  if (!chosen && /^(?:open:|https?:\/\/)/.test(name))
    throw new Refusal("No such log is open or allowed. List the logs to see those that are.");
  const options = chosen ? await chosen.options() : { files: [await pathInWorkspace(folders, name)] };
  const stamps = await Promise.all(options.files?.map((path) => stampOf(path, folders, signal)) ?? [Date.now()]);
  const { host, patterns } = reading;
  const stamp = JSON.stringify([stamps, patterns]);
  return shelf.borrow(JSON.stringify(options.files ?? name), stamp, () => host.open({ ...options, patterns }));
}

function notesOn({ error, notice, guessedEncoding, dropped, dropCause, isLive, index }: Summary): string[] {
  return [
    error && `INCOMPLETE, as part of the log could not be read: ${error}`,
    notice,
    guessedEncoding && `The encoding was guessed: ${guessedEncoding}.`,
    dropped > 0 && `Left out: the oldest ${counted(dropped, "record")} (${dropCause}).`,
    index && `Only records since ${new Date(index.since).toJSON()} are read from this index. The user sets that range.`,
    isLive && !index && "The log is being followed, so a later answer may have more records.",
  ].filter((note) => typeof note === "string");
}

function notesOnQuery({ missingKeys, leftOut }: Summary): string[] {
  return [
    missingKeys && `No record has the key ${missingKeys.join(" or ")}. The log's summary lists its keys.`,
    leftOut && `${describeLeftOut(leftOut)}. "level = none" finds text whose layout was not understood.`,
  ].filter((note) => typeof note === "string");
}

async function subjectOf(call: Call, { saved }: Reading, log: Log, view: LogView, notes: string[]): Promise<Subject> {
  const report = (stage: string, done: number): void => call.report(`${stage}, ${Math.floor(done * 100)}%`);

  function isSettled({ progress, index, error }: Summary): boolean {
    if (progress) report(progress.task, progress.done);
    else if (index) call.report("counting in the index");
    // What an index has given before a failure is no part that can be named.
    if (index && error) throw new Error(error);
    return !progress && (!index || index.counting === "all");
  }

  async function settled(): Promise<Summary> {
    // Unasked, an index gives up counts that take long.
    if ((await view.summary()).index) await view.fetch("counts");
    return poll(call.signal, view.summary, isSettled);
  }

  async function fetchUntil(isEnough: Parameters<Subject["fetchUntil"]>[0]): Promise<Summary> {
    for (; ; await view.fetch("more")) {
      const summary = await settled();
      if (!summary.index?.canFetchMore || (await isEnough(summary))) return summary;
    }
  }

  async function finished<T extends Work>(stage: string, ask: () => Promise<T>): Promise<T> {
    const work = await poll(call.signal, ask, ({ done }) => (report(stage, done), done === 1));
    notes.push(...work.notes);
    return work;
  }

  async function filter(query: Query): Promise<Summary> {
    await view.setQuery({ ...query, saved }).catch((error: unknown) => {
      throw new Refusal(`"where" is not a valid query: ${clip(describeError(error), 400)}\n${LANGUAGE}`);
    });
    const summary = await settled();
    if (summary.error !== whole.error) throw new Error(summary.error);
    // A failure to read hides that of a query in the summary, but counting the matches then rejects.
    if (whole.error) await finished("filtering", () => view.statistics({ by: [], measures: [], maxRows: 0 }));
    notes.push(...notesOn(summary), ...notesOnQuery(summary));
    return summary;
  }

  const whole = await settled();
  if (whole.error && whole.total === 0) throw new Error(whole.error);
  notes.push(...notesOn(whole));
  return { log, view, whole, filter, fetchUntil, finished };
}

/** Adds to the answer all that the engine had to say of the log. */
export async function withLog(
  call: Call,
  name: string,
  answer: (subject: Subject, reading: Reading) => Promise<Answer>,
  known?: Reading,
): Promise<Answer> {
  call.report("reading the workspace's statements");
  const reading = known ?? (await call.surroundings.reading(call.signal));
  const { log, giveBack } = await borrow(call, reading, name);
  const notes: string[] = [];
  let view: LogView | undefined;
  let subject: Subject | undefined;
  try {
    view = await log.openView(() => {});
    subject = await subjectOf(call, reading, log, view, notes);
    const given = await answer(subject, reading);
    return { ...given, notes: [...notes, ...(given.notes ?? []), ...reading.notes] };
  } finally {
    giveBack(subject !== undefined && !subject.whole.error);
    await view?.close();
  }
}
