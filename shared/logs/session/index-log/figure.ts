// An answer about a whole range, which is asked for in the background and again as the index grows.
import { describeError } from "../../../util/errors.js";
import type { Question } from "../../remote/log-index.js";
import { ScanLimitError } from "../../remote/tally.js";

/** What the engine cannot count has to be read from it. Unasked, no more records than this are. */
export const MAX_SCANNED_UNASKED = 20_000;
/** Counting again takes at most one part of the time in so many. */
const RECOUNT_SHARE = 10;
const MIN_REST_MILLISECONDS = 1000;

export type Bounds = Pick<Question, "signal" | "maxScanned">;

export class Figure<T> {
  /** The last whole answer. None is kept once a later one has failed or was given up. */
  value: T | undefined;
  failure: string | undefined;
  isGivenUp = false;
  /** The first answer is here, or will not come. */
  settled: Promise<void>;
  #running: AbortController | undefined;
  #isStale = false;
  #isStopped = false;
  #restUntil = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly ask: (bounds: Bounds) => Promise<T>,
    private readonly onChange: () => void,
    private maxScanned?: number,
  ) {
    this.settled = this.#run();
  }

  get isCurrent(): boolean {
    return !this.#running && !this.#isStale;
  }

  /** The index has changed. */
  refresh(): void {
    if (this.#isStopped || this.isGivenUp) return;
    this.#isStale = true;
    if (!this.#running) this.#timer ??= setTimeout(() => void this.#run(), Math.max(0, this.#restUntil - Date.now()));
  }

  /** From now on it reads as much as it needs. */
  insist(): void {
    this.maxScanned = undefined;
    if (this.isGivenUp) this.settled = this.#run();
  }

  stop(): void {
    this.#isStopped = true;
    clearTimeout(this.#timer);
    this.#running?.abort();
  }

  async #run(): Promise<void> {
    const running = (this.#running = new AbortController());
    const start = Date.now();
    [this.#isStale, this.isGivenUp, this.#timer] = [false, false, undefined];
    try {
      const value = await this.ask({ signal: running.signal, maxScanned: this.maxScanned });
      // Reading ends quietly when it is aborted, and what it has counted by then is only a part.
      running.signal.throwIfAborted();
      [this.value, this.failure] = [value, undefined];
    } catch (error) {
      this.isGivenUp = error instanceof ScanLimitError;
      [this.value, this.failure] = [undefined, this.isGivenUp ? undefined : describeError(error)];
    }
    this.#running = undefined;
    this.#restUntil = Date.now() + Math.max(MIN_REST_MILLISECONDS, RECOUNT_SHARE * (Date.now() - start));
    if (this.#isStopped) return;
    if (this.#isStale) this.refresh();
    this.onChange();
  }
}
