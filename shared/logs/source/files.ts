import { describeError } from "../../util/errors.js";
import type { Block } from "../parse/block.js";
import { LogReader, type PlacedBlock } from "../parse/reader.js";
import { Tables } from "../parse/tables.js";
import { selector } from "../query/filter.js";
import { type Chunk, type Place, readLogBytes, type ReadOptions } from "./bytes.js";
import { inKeptBlocks } from "./collector.js";
import { findLogs } from "./find-logs.js";
import type { LogInput } from "./log-input.js";
import { originsOf } from "./log-names.js";
import { mergeByTime, type MergedLog } from "./merge.js";
import type { Part } from "./part.js";
import type { Batch, Source, SourceOptions } from "./source.js";
import { createSpool } from "./spool.js";
import { lastRecords, readTail } from "./tail.js";

export interface FileSourceOptions extends SourceOptions, Pick<ReadOptions, "follow" | "encoding" | "signal"> {
  /** Named sources to merge with the paths. Where there are several, each record has its name as its origin. */
  readonly parts?: readonly Part[];
  /** Only so many of the last records that the filter keeps. Where a file's start is skipped, their `line` is 0. */
  readonly tail?: number;
  /** Sees each block of each file, before the filter does. */
  readonly onBlock?: (block: Block, path: string) => void;
  readonly onGuess?: (path: string, encoding: string) => void;
  /** Takes each file's failure or warning, and the other files are still read. Without it a failure is thrown. */
  readonly onProblem?: (message: string) => void;
  /** Takes what is no fault but worth knowing, such as the files of an archive that hold no log. */
  readonly onNotice?: (message: string) => void;
  /** Told of each file that a batch's `place` may name. It stays open until the caller closes it. */
  readonly onOpen?: (file: Place["file"]) => void;
}

type NamedLog = LogInput & { readonly name?: string };
type OpenedPart = Extract<Part, { open: unknown }>;

/** So many bytes stay in the cache while they are scanned, filtered and printed. */
const STEP = 256 << 10;
const KEPT_BLOCK_BYTES = 128 << 10;
/** The pieces of all the logs that are merged share so much, down to a least size for each. */
const MERGED_PIECE_BYTES = 4 << 20;
const MIN_PIECE_BYTES = 8 << 10;

/**
 * The records of one log, or of several merged by time, each with its file's name as its origin. A path may be a folder
 * or an archive.
 */
export async function* openFiles(paths: readonly string[], options: FileSourceOptions = {}): Source {
  const stop = new AbortController();
  const abort = (): void => stop.abort();
  if (options.signal?.aborted) return;
  options.signal?.addEventListener("abort", abort);
  const own = { ...options, signal: stop.signal };
  const spool = createSpool();
  try {
    const find = (given: readonly string[]): Promise<LogInput[]> =>
      findLogs(given, { ...own, spool, onFailure: (error) => report(error, options) });
    const { parts = [] } = options;
    const logs: NamedLog[] = await find(paths);
    const isNamed = paths.length + parts.length > 1;
    for (const part of parts)
      for (const log of "files" in part ? await find(part.files) : [])
        logs.push(isNamed ? { ...log, name: part.name } : log);
    const others = parts.filter((part) => "open" in part);
    if (logs.length + others.length === 0) return;
    const isAlone = logs.length === 1 && !isNamed;
    if (isAlone && options.tail === undefined) return yield* readFile(logs[0]!, undefined, new Tables(), own);
    // These records are in no file as they stand, so none has to stay open.
    const each = { ...own, isKept: false, onOpen: undefined };
    const records = isAlone
      ? readWanted(logs[0]!, undefined, new Tables(), each)
      : readMerged(logs, others, isNamed, each, abort);
    yield* options.isKept ? inKeptBlocks(records) : records;
  } finally {
    abort();
    spool.close();
    options.signal?.removeEventListener("abort", abort);
  }
}

function report(failure: Error, { onProblem }: FileSourceOptions): void {
  if (!onProblem) throw failure;
  onProblem(failure.message);
}

function readMerged(
  logs: readonly NamedLog[],
  others: readonly OpenedPart[],
  isNamed: boolean,
  options: FileSourceOptions,
  stop: () => void,
): Source {
  const tables = new Tables();
  const origins = originsOf(logs.map(({ path }) => path));
  const pieceSize = Math.max(MIN_PIECE_BYTES, Math.min(STEP, Math.floor(MERGED_PIECE_BYTES / logs.length)));
  const each = { ...options, pieceSize, columns: [...(options.columns ?? []), "time" as const] };
  const quietly = {
    ...each,
    follow: false,
    onBlock: undefined,
    onGuess: undefined,
    onNotice: undefined,
    onProblem: () => {},
  };
  const ofFiles = logs.map((log, index): MergedLog => ({
    batches: readWanted(log, log.name ?? origins[index], tables, each),
    modifiedAt: log.modifiedAt,
    readAgain: log.isPipe ? undefined : () => readWanted(log, undefined, new Tables(), quietly),
  }));
  const ofOthers = others.map((part) => ({ batches: readPart(part, isNamed ? part.name : undefined, tables, each) }));
  const merged = mergeByTime([...ofFiles, ...ofOthers], stop);
  return options.tail === undefined ? merged : lastRecords(merged, options.tail, options.follow);
}

/** A part's failure is reported once its records have been given, as a file's is. */
async function* readPart(
  part: OpenedPart,
  origin: string | undefined,
  tables: Tables,
  options: FileSourceOptions,
): Source {
  const problems: string[] = [];
  try {
    yield* part.open({ ...options, tables, origin, onProblem: (message) => problems.push(message) });
  } catch (error) {
    if (!options.signal?.aborted) problems.push(`${part.name}: ${describeError(error)}`);
  }
  for (const problem of problems) report(new Error(problem), options);
}

/** All of a log, or its tail. */
function readWanted(log: LogInput, origin: string | undefined, tables: Tables, options: FileSourceOptions): Source {
  const { tail, follow, encoding } = options;
  if (tail === undefined) return readFile(log, origin, tables, options);
  const readFrom = (start: number): Source => readFile(log, origin, tables, { ...options, start });
  return readTail(log, readFrom, { count: tail, follow, encoding });
}

/** Follows where a reader's bytes came from, so that a block can be read from there again. */
function createPlaceFinder(): { add(chunk: Chunk): void; placeOf(block: PlacedBlock): Place | undefined } {
  let total = 0;
  /** Where the last unbroken run of one file's bytes starts, among the reader's bytes and in that file. */
  let run: { start: number; place: Place } | undefined;
  return {
    add({ bytes, place }) {
      if (bytes.length === 0) return;
      const goesOn = run && place?.file === run.place.file && place.offset - run.place.offset === total - run.start;
      if (!goesOn) run = place && { start: total, place };
      total += bytes.length;
    },
    placeOf: ({ offset }) =>
      run && offset >= run.start ? { file: run.place.file, offset: run.place.offset + offset - run.start } : undefined,
  };
}

/** A fresh pass over a log's text. A failure ends it, and is left for the reading proper to report. */
async function* readAgain(log: LogInput, { encoding, signal }: FileSourceOptions): AsyncIterable<Buffer> {
  try {
    for await (const { bytes } of readLogBytes(log, { encoding, signal, borrowsBytes: true })) yield bytes;
  } catch {
    return;
  }
}

async function* readFile(
  log: LogInput,
  origin: string | undefined,
  tables: Tables,
  options: FileSourceOptions & ReadOptions,
): Source {
  const { path } = log;
  const { patterns, filter, isKept, onOpen, pieceSize: step = STEP } = options;
  const columns = [...(options.columns ?? []), ...(filter?.columns ?? [])];
  const reader = new LogReader({
    patterns,
    tables,
    origin,
    columns,
    fields: [...(options.fields ?? []), ...(filter?.fields ?? [])],
    writtenAt: log.modifiedAt,
    canSurvey: !log.isPipe && !options.start,
  });
  const tellDoubts = (): void => reader.takeDoubts().forEach((doubt) => options.onNotice?.(`${path}: ${doubt}`));
  const select = filter && selector(filter);
  const places = createPlaceFinder();
  let guessedEncoding: string | undefined;
  let failure: Error | undefined;
  let hasNews = false;

  function taken(minBytes?: number): Pick<Batch, "block" | "selection" | "place" | "guessedEncoding"> {
    const block = reader.take(minBytes);
    if (!block) return { guessedEncoding };
    if (options.start) block.columns.line.fill(0, 0, block.count);
    options.onBlock?.(block, path);
    return { block, selection: select?.(block), place: places.placeOf(block), guessedEncoding };
  }

  try {
    for await (const chunk of readLogBytes(log, {
      ...options,
      borrowsBytes: true,
      keepsFilesOpen: onOpen !== undefined,
    })) {
      const { bytes, done, place } = chunk;
      if (chunk.guessedEncoding !== guessedEncoding) options.onGuess?.(path, chunk.guessedEncoding!);
      guessedEncoding = chunk.guessedEncoding;
      if (chunk.warning) options.onProblem?.(chunk.warning);
      if (place) onOpen?.(place.file);
      places.add(chunk);
      hasNews ||= bytes.length > 0;
      for (let start = 0; start < bytes.length; start += step) {
        reader.push(bytes.subarray(start, start + step));
        if (reader.wantsSurvey) {
          await reader.survey(readAgain(log, options));
          tellDoubts();
        }
        const batch = taken(isKept ? KEPT_BLOCK_BYTES : 0);
        if (batch.block) yield { ...batch, done, isCaughtUp: false };
      }
      if (!chunk.isCaughtUp || chunk.isLast) continue;
      const block = isKept && hasNews ? reader.peek() : undefined;
      if (!isKept) reader.flush();
      if (options.follow) {
        tellDoubts();
        reader.goLive();
      }
      if (isKept)
        yield {
          block,
          isProvisional: true,
          done,
          isCaughtUp: true,
          guessedEncoding,
        };
      else yield { ...taken(), done, isCaughtUp: true };
      hasNews = false;
    }
  } catch (error) {
    failure = error as Error;
  }
  reader.end();
  tellDoubts();
  const last = taken();
  if (last.block || !failure) yield { ...last, done: 1, isCaughtUp: true, isLast: true };
  if (failure) report(failure, options);
}
