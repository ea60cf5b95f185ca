// A client gives up on a call after about a minute. Longer work goes on, and the same call fetches its answer later.

export interface Effort {
  readonly signal: AbortSignal;
  /** Takes our own words, such as "reading the log, 40%". */
  report(stage: string): void;
}

type Outcome<T> = { readonly answer: T } | { readonly stage: string };

interface Run<T> {
  readonly result: Promise<T>;
  readonly stop: AbortController;
  readonly progress: { stage: string };
  expiry?: NodeJS.Timeout;
}

export interface Patience<T> {
  /** Rejects as the work does, or when the signal is aborted, which stops the work. */
  wait(key: string, work: (effort: Effort) => Promise<T>, signal: AbortSignal): Promise<Outcome<T>>;
  stopAll(): void;
}

/** Work that nobody comes back for is stopped. */
const UNCLAIMED_MILLISECONDS = 120_000;

export function createPatience<T>(milliseconds: number): Patience<T> {
  const unclaimed = new Map<string, Run<T>>();

  function start(work: (effort: Effort) => Promise<T>): Run<T> {
    const [stop, progress] = [new AbortController(), { stage: "starting" }];
    return { stop, progress, result: work({ signal: stop.signal, report: (stage) => (progress.stage = stage) }) };
  }

  function claim(key: string): Run<T> | undefined {
    const run = unclaimed.get(key);
    unclaimed.delete(key);
    clearTimeout(run?.expiry);
    return run;
  }

  function keep(key: string, run: Run<T>): void {
    claim(key)?.stop.abort();
    unclaimed.set(key, run);
    run.expiry = setTimeout(() => claim(key)?.stop.abort(), UNCLAIMED_MILLISECONDS).unref();
  }

  return {
    async wait(key, work, signal) {
      signal.throwIfAborted();
      const run = claim(key) ?? start(work);
      let timer: NodeJS.Timeout | undefined;
      let cancel = (): void => {};
      try {
        return await new Promise<Outcome<T>>((resolve, reject) => {
          cancel = () => (run.stop.abort(), reject(signal.reason));
          signal.addEventListener("abort", cancel);
          timer = setTimeout(() => (keep(key, run), resolve({ stage: run.progress.stage })), milliseconds);
          run.result.then((answer) => resolve({ answer }), reject);
        });
      } finally {
        clearTimeout(timer);
        signal.removeEventListener("abort", cancel);
      }
    },
    stopAll: () => [...unclaimed.keys()].forEach((key) => claim(key)?.stop.abort()),
  };
}
