import { Writable } from "node:stream";
import { expect, it } from "vitest";
import { callbackAppender, configure, consoleAppender, flush, getLogger } from "../../../../shared/index.js";
import { buildConfiguration } from "../../../../shared/logger/declarative.js";
import { capture, reports } from "./support.js";

const layout = ({ message }) => `${message}\n`;
const log = getLogger("app");

/** A stream that takes a turn of the event loop for each write. */
function slowStream(error?: Error) {
  const seen = { text: "" };
  const write = (chunk, _encoding, done) =>
    void setImmediate(() => {
      if (!error) seen.text += chunk;
      done(error);
    });
  return { seen, stream: new Writable({ write }) };
}

it.each([false, true])("waits for a stream, even one of the last configuration (buffered: %s)", async (buffered) => {
  const { seen, stream } = slowStream();
  capture({ appenders: [consoleAppender({ stream, layout, buffered })] });
  for (const word of ["a", "b", "c"]) log.info(word);
  configure({ appenders: [] });
  expect([await flush(), seen.text]).toEqual([true, "a\nb\nc\n"]);
});

it("hands a stream all its lines before it returns, so that the stream can be ended", async () => {
  const { seen, stream } = slowStream();
  capture({ appenders: [consoleAppender({ stream, layout, buffered: true })] });
  log.info("a");
  const flushed = flush();
  stream.end();
  expect([await flushed, seen.text]).toEqual([true, "a\n"]);
});

it("counts what a stream holds towards the queue's size", async () => {
  const { seen, stream } = slowStream();
  const appender = consoleAppender({ stream, layout, buffered: true, queueSize: 10 });
  capture({ appenders: [appender] });
  for (const word of "abcdef") log.info(word);
  for (const word of "XY") log.warn(word);
  await flush();
  expect([appender.dropped, seen.text]).toEqual([3, "a\nb\nc\nd\nX\ndropped 3 lines that the reader did not take\n"]);
});

it("gives false when a stream fails", async () => {
  const said = reports();
  const appender = consoleAppender({ stream: slowStream(new Error("disk on fire")).stream, layout });
  capture({ appenders: [appender] });
  log.info("a");
  expect([await flush(), appender.dropped, said]).toEqual([false, 1, [expect.stringContaining("disk on fire")]]);
});

it("waits for an async callback and for an appender's own flush", async () => {
  const done: string[] = [];
  const later = (word: string) => new Promise((resolve) => setImmediate(() => resolve(done.push(word))));
  capture({ appenders: [callbackAppender(() => later("callback")), { append() {}, flush: () => later("own") }] });
  log.info("a");
  expect([await flush(), done]).toEqual([true, ["callback", "own"]]);
});

it.each([
  [{ queueSize: 10 }, "queueSize: needs buffered: true"],
  [{ buffered: true, queueSize: 0 }, "queueSize: expected a whole number from 1"],
  [{ buffered: true, whenFull: "panic" }, "whenFull: expected one of drop, wait"],
  [{ buffered: true, stream: "console" }, "the console cannot be buffered"],
])("refuses %j", (options, message) => {
  expect(() => buildConfiguration({ appenders: [{ type: "console", ...options }] }, ".")).toThrow(message);
});
