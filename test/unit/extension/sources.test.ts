import fc from "fast-check";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { createBacklog } from "../../../extension/sources/backlog.js";
import { createCaptured } from "../../../extension/sources/captured.js";
import { createFeed } from "../../../extension/sources/feed.js";
import { watchForLog } from "../../../extension/sources/log-watch.js";
import { hasLogLines } from "../../../shared/logs/session/sniff.js";
import { createTerminalCleaner } from "../../../extension/sources/terminal-text.js";

const host = async () => ({ hasLogLines });
const ENDING = { code: 0, message: "Ended" };
const pieces = (text, sizes) => {
  const cut = [];
  for (let at = 0, turn = 0; at < text.length;) cut.push(text.slice(at, (at += sizes[turn++ % sizes.length])));
  return cut;
};
const sizes = fc.array(fc.integer({ min: 1, max: 60 }), { minLength: 1 });

it("a backlog gives the newest whole lines and counts the rest, however they were cut", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 60 }), sizes, (count, cuts) => {
      const lines = Array.from({ length: count }, (_, index) => `line ${index}`);
      const backlog = createBacklog(50);
      for (const piece of pieces(`${lines.join("\n")}\n`, cuts)) backlog.push("stdout", Buffer.from(piece));
      expect(backlog.size()).toBeLessThanOrEqual(50);
      let text = "";
      for (let chunk; (chunk = backlog.shift());) text += chunk.bytes;
      const [notice, skipped] = /^… (\d+) lines? skipped \(.*\)\n/.exec(text) ?? ["", "0"];
      expect(text.slice(notice.length)).toBe(`${lines.slice(Number(skipped)).join("\n")}\n`);
    }),
  );
});

it("a backlog counts a line that never ends, and only once if it does", () => {
  const backlog = createBacklog(1 << 20);
  backlog.push("stdout", Buffer.alloc(2 << 20, "x"));
  expect(String(backlog.shift().bytes)).toBe("… 1 line skipped (over 1 MB behind)\n");
  backlog.push("stdout", Buffer.from("xx\nnext\n"));
  expect([String(backlog.shift().bytes), backlog.shift()]).toEqual(["next\n", undefined]);
});

it("a log is noticed after a build's output and a long unfinished line", async () => {
  const [onLog, onError] = [vi.fn(), vi.fn()];
  const watch = watchForLog(host, async () => [], onLog, onError);
  watch(`${"[INFO] Building\n".repeat(512)}${".".repeat(9000)}`);
  await vi.waitFor(
    () => {
      watch("\n10:00:00.000 [main] INFO  shop.Cart - open\n");
      expect(onLog).toHaveBeenCalledOnce();
    },
    { timeout: 30_000, interval: 400 },
  );
  expect(onError).not.toHaveBeenCalled();
});

it("a build that keeps printing does not ask for the workspace's patterns at each look", async () => {
  const now = vi.spyOn(Date, "now").mockReturnValue(0);
  onTestFinished(() => now.mockRestore());
  const [ask, onLog] = [vi.fn(async () => []), vi.fn()];
  const look = vi.fn(hasLogLines);
  const watch = watchForLog(async () => ({ hasLogLines: look }), ask, onLog, vi.fn());
  const printUntil = (check) => vi.waitFor(() => (watch("[INFO] Building\n"), check()), 30_000);
  await printUntil(() => expect(look.mock.calls.length).toBeGreaterThan(1));
  expect(ask).toHaveBeenCalledOnce();
  now.mockReturnValue(6000);
  await printUntil(() => expect(ask).toHaveBeenCalledTimes(2));
  expect(onLog).not.toHaveBeenCalled();
});

it("a log is noticed whose only line comes while the worker looks at what came before", async () => {
  const onLog = vi.fn();
  const look = vi.fn(hasLogLines).mockImplementationOnce(async () => {
    watch("10:00:00.000 [main] INFO  shop.Cart - open\n");
    return false;
  });
  const watch = watchForLog(
    async () => ({ hasLogLines: look }),
    async () => [],
    onLog,
    vi.fn(),
  );
  watch("[INFO] Building\n");
  await vi.waitFor(() => expect(onLog).toHaveBeenCalledOnce(), 30_000);
});

describe("a feed", () => {
  const fakeLog = () => ({ write: vi.fn(async () => {}), end: vi.fn(async () => {}) });

  it("keeps what comes while the log opens, and joins it by stream", async () => {
    const log = fakeLog();
    const feed = createFeed(Promise.resolve(log));
    for (const [stream, text] of Object.entries({ stdout: "ab", stderr: "c" }))
      for (const letter of text) feed.output(stream, Buffer.from(letter));
    feed.end(ENDING);
    expect(await feed.ended).toBe(ENDING);
    expect(log.write.mock.calls.map(String)).toEqual(["stdout,ab", "stderr,c"]);
    expect(log.end).toHaveBeenCalledOnce();
  });

  it("holds a program back only when much is waiting", async () => {
    const log = fakeLog();
    const feed = createFeed(Promise.resolve(log));
    expect(feed.output("stdout", Buffer.alloc(100))).toBeUndefined();
    await feed.output("stdout", Buffer.alloc(1 << 20));
    expect(log.write.mock.calls[0][1]).toHaveLength(100 + (1 << 20));
  });

  it("lets the program run and end when its log fails", async () => {
    const feed = createFeed(Promise.reject(new Error("no worker")));
    await feed.output("stdout", Buffer.alloc(2 << 20));
    expect(feed.output("stdout", Buffer.alloc(2 << 20))).toBeUndefined();
    feed.end(ENDING);
    expect(await feed.ended).toBe(ENDING);
  });
});

it("a captured command gives a late surface what came before, and its ending", () => {
  const source = createCaptured("make", "make");
  source.print("stdout", "early\n");
  source.end(2);
  const seen = [];
  source.attach({ output: (_, bytes) => void seen.push(String(bytes)), end: ({ message }) => seen.push(message) });
  expect(seen).toEqual(["early\n", "Exited with code 2"]);
});

it.each([
  ["the shell's marks", "\x1b]633;C\x07\x1b]0;title\x1b\\\x1b[?2004lone\r\n\x1b]633;D;0\x07", "one\r\n"],
  ["colours", "\x1b[1;31mred\x1b[m\x1b[K\r\n", "\x1b[1;31mred\x1b[m\r\n"],
  ["ConPTY's moves", "\x1b[?25l\x1b[HINFO\x1b[2X\x1b[2Cone\x1b[5;1Htwo\r\n\x1b[7;1H\x1b[?25h", "INFO  one\ntwo\r\n"],
  ["a full-screen program", "a\r\n\x1b[?1049h\x1b[31m10:00:00 INFO b\r\n\x1b[?1049lc", "a\r\nc"],
])("a terminal's output is cleaned of %s, wherever it is cut", (_, data, text) => {
  fc.assert(
    fc.property(sizes, (cuts) => {
      expect(pieces(data, cuts).map(createTerminalCleaner()).join("")).toBe(text);
    }),
  );
});

it("joins the lines that ConPTY wraps, wherever they are cut once the width is known", () => {
  const row = "0123456789abcdefghij";
  const wrapped = `${row}\r\n\x1b[23;20Hj${row}\r\n\x1b[23;20H\x1b[31mjend\r\n`;
  const joined = `${row}${row}\x1b[31mend\r\n`;
  fc.assert(
    fc.property(sizes, (cuts) => {
      const clean = createTerminalCleaner();
      expect(clean(wrapped)).toBe(joined);
      const rest = `${wrapped}${row}\r\nnext\r\n\x1b[23;20Hother\r\n`;
      expect(pieces(rest, cuts).map(clean).join("")).toBe(`${joined}${row}\r\nnext\r\nother\r\n`);
    }),
  );
});

it.each([
  ["10:00:00.000 [main] \x1b[32mINFO \x1b[m shop.Cart - open\r\n", true],
  ["api-1  | 10:00:00.000 [main] INFO  shop.Cart - open\r\n", true],
  ['{"level":30,"time":1700000000000,"msg":"open"}\r\n', true],
  ["[INFO] Scanning for projects...\r\n[WARNING] No sources\r\n[INFO] BUILD SUCCESS\r\n", false],
  ["Date:   Mon Jan 5 10:00:00 2026 +0100\r\n    Log at INFO level\r\n", false],
  ["-rw-r--r-- 1 me me 0 2026-01-05 10:00:00.000000000 +0100 notes\r\n", false],
  ["Cart.java:5: error: ';' expected\r\n", false],
])("%j has log lines: %s", (text, expected) => {
  expect(hasLogLines(text, [])).toBe(expected);
});
