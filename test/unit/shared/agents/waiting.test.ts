import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { createPatience, type Effort } from "../../../../shared/agents/patience.js";
import { createShelf } from "../../../../shared/agents/shelf.js";
import type { Log } from "../../../../shared/logs/session/api.js";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const NEVER = new AbortController().signal;

/** Work that ends when the test says. */
function slowWork() {
  const runs: { signal: AbortSignal; finish: (answer: string) => void }[] = [];
  const work = ({ signal, report }: Effort) =>
    new Promise<string>((finish) => (report("reading, 40%"), runs.push({ signal, finish })));
  return { runs, work, patience: createPatience<string>(1000) };
}

test("long work says how far it is, and the same call fetches its answer", async () => {
  const { runs, work, patience } = slowWork();
  const first = patience.wait("call", work, NEVER);
  await vi.advanceTimersByTimeAsync(1000);
  expect(await first).toEqual({ stage: "reading, 40%" });
  runs[0]!.finish("all");
  expect(await patience.wait("call", work, NEVER)).toEqual({ answer: "all" });
  expect(runs).toHaveLength(1);
});

test("work is stopped when it is cancelled, or when nobody comes back for it", async () => {
  const { runs, work, patience } = slowWork();
  const stop = new AbortController();
  const cancelled = patience.wait("one", work, stop.signal);
  void patience.wait("other", work, NEVER);
  stop.abort(new Error("cancelled"));
  await expect(cancelled).rejects.toThrow("cancelled");
  expect(runs.map(({ signal }) => signal.aborted)).toEqual([true, false]);
  await vi.runAllTimersAsync();
  expect(runs[1]!.signal.aborted).toBe(true);
});

test("a log is kept for the next call, and closed once it is outdated, given up half read, or one too many", async () => {
  const shelf = createShelf();
  const closed: string[] = [];
  const borrow = (key: string, stamp = "") =>
    shelf.borrow(key, stamp, async () => ({ close: async () => void closed.push(key + stamp) }) as Log);
  const old = await borrow("a", "1");
  const again = await borrow("a", "1");
  expect(again.log).toBe(old.log);
  again.giveBack(true);
  (await borrow("a", "2")).giveBack(true);
  (await borrow("half")).giveBack(false);
  old.giveBack(true);
  for (const key of ["b", "c", "d"]) (await borrow(key)).giveBack(true);
  await vi.advanceTimersByTimeAsync(0);
  expect(closed).toEqual(["half", "a1", "a2"]);
});
