// A command's output, to be merged with other logs.
import { selector } from "../query/filter.js";
import { createFedSource, type FedSource } from "./fed.js";
import type { Part, PartOptions } from "./part.js";
import type { Source } from "./source.js";

/** Milliseconds that the other logs wait for a silent command, which may be connecting. */
const PATIENCE = 5_000;
/** When following, a pause of so many milliseconds ends the old records with which a command starts. */
const PAUSE = 700;
/** A command that never pauses is past its old records once it prints less than this at a time. */
const TRICKLE_BYTES = 4 << 10;

function isSlowerThan(work: Promise<unknown>, millis: number): Promise<boolean> {
  return new Promise((resolve) => {
    // Timers run before input is polled, so a busy process would take its own delay for silence.
    const timer = setTimeout(() => setImmediate(resolve, true), millis);
    const done = (): void => (clearTimeout(timer), resolve(false));
    work.then(done, done);
  });
}

/** A command does not say when it has caught up. Until that is likely, it holds the others back, to keep them in order. */
async function* paced(batches: Source, name: string, options: PartOptions): Source {
  const { filter, follow, origin, onBlock, onNotice } = options;
  const select = filter && selector(filter);
  const started = Date.now();
  let hasPrinted = false;
  let isCaughtUp = false;
  for (;;) {
    const coming = batches.next();
    const isPause = follow === true && hasPrinted;
    const isGivenUp = !isCaughtUp && (await isSlowerThan(coming, isPause ? PAUSE : PATIENCE));
    if (isGivenUp) yield { done: 1, isCaughtUp: (isCaughtUp = true) };
    const next = await coming;
    if (next.done) return;
    if (isGivenUp && !isPause && origin !== undefined)
      onNotice?.(`${name} was silent for ${PATIENCE / 1000} seconds, so its later records may be out of order`);
    const block = next.value.block!;
    hasPrinted = true;
    isCaughtUp ||= follow === true && Date.now() - started > PATIENCE && block.bytes.length < TRICKLE_BYTES;
    onBlock?.(block, name);
    yield { block, selection: select?.(block), done: isCaughtUp ? 1 : 0, isCaughtUp };
  }
}

/** `start` is called once the part is read, and is given where to write. */
export function outputPart(name: string, start: (output: FedSource, options: PartOptions) => void): Part {
  return {
    name,
    open(options) {
      const { filter, signal, onNotice } = options;
      const columns = [...(options.columns ?? []), ...(filter?.columns ?? [])];
      const output = createFedSource({ ...options, columns }, onNotice);
      signal?.addEventListener("abort", () => void output.end());
      if (signal?.aborted) void output.end();
      else start(output, options);
      return paced(output.batches, name, options);
    },
  };
}
