import xterm from "@xterm/headless";
import { afterEach, expect, it, vi } from "vitest";
import { createFlowControl } from "../../../extension/terminal/flow.js";

afterEach(() => void vi.useRealTimers());

function flood(flow) {
  for (let chunk = 0; chunk < 100 && !flow.backlog(); chunk++) flow.write("line\r\n".repeat(10_000));
  expect(flow.backlog()).toBeInstanceOf(Promise);
  return flow.backlog();
}

it("waits until the terminal answers, and keeps the answers from the program", async () => {
  const terminal = new xterm.Terminal();
  const flow = createFlowControl((data) => terminal.write(data));
  const keys = [];
  terminal.onData((answer) => keys.push(flow.readKeys(`a${answer}b`)));
  await flood(flow);
  expect(keys[0]).toBe("ab");
  expect(flow.backlog()).toBeUndefined();
});

it("goes on when the terminal never answers", async () => {
  vi.useFakeTimers();
  const flow = createFlowControl(() => {});
  const backlog = flood(flow);
  vi.runAllTimers();
  await backlog;
  expect(flow.backlog()).toBeUndefined();
});
