import { parentPort } from "node:worker_threads";
import { strip } from "../../ansi/strip.js";
import { findFrames } from "../../event/frames.js";
import { recordsWithRow } from "../../layout/wrapped-rows.js";
import { createLink } from "../../util/calls.js";
import { describeError } from "../../util/errors.js";
import { faultsOf } from "../parse/declared.js";
import { StatementMatcher } from "../templates/statements.js";
import { locateText } from "../templates/text.js";
import type { Log, LogView, TerminalRenderer } from "./api.js";
import { readIndexRequest, tryIndex } from "./index-log/connect.js";
import { openIndexLog } from "./index-log/log.js";
import { openLog } from "./log.js";
import type { HostSide, WorkerSide } from "./messages.js";
import type { Mining } from "./mining.js";
import { hasLogLines } from "./sniff.js";
import { refOf, toSource } from "./statement-refs.js";
import { openTerminal } from "./terminal.js";

const matcher = new StatementMatcher();
const logs = new Map<number, Log>();
const minings = new Map<number, Mining>();
const views = new Map<number, { readonly log: number; readonly view: Promise<LogView> }>();
const terminals = new Map<number, TerminalRenderer>();

function find<T>(open: ReadonlyMap<number, T>, id: number): T {
  const found = open.get(id);
  if (!found) throw new Error("the log is closed");
  return found;
}

const offered: WorkerSide = {
  reader: () => ({
    setCatalog: async (catalog) => matcher.setCatalog(catalog),
    locate: async (texts, patterns) =>
      texts.map((text) => (matcher.isEmpty ? undefined : toSource(locateText(matcher.match, strip(text), patterns)))),
    recordsWithRow: async (row) => recordsWithRow(row),
    framesIn: async (lines) => lines.map(findFrames),
    hasLogLines: async (text, patterns) => hasLogLines(text, patterns),
    statementsLike: async (key) => matcher.alike(key).map((each) => refOf(each)),
    readIndexRequest,
    tryIndex,
    faultsOf: async (patterns) => faultsOf(patterns),
  }),
  registry: () => ({
    openLog: (id, options) =>
      void logs.set(
        id,
        options.index ? openIndexLog(options.index, options, matcher, id) : openLog(options, matcher, id, minings),
      ),
    async openView(id, log) {
      const view = find(logs, log).openView(link.tell.view(id).changed);
      views.set(id, { log, view });
      await view;
    },
    openTerminal: (id, look, columns) => void terminals.set(id, openTerminal(look, columns, link.tell.terminal(id))),
    async close(id) {
      const closing = logs.get(id) ?? views.get(id)?.view;
      logs.delete(id);
      terminals.delete(id);
      for (const [key, { log }] of views) if (key === id || log === id) views.delete(key);
      await (await closing)?.close();
    },
  }),
  log: (id) => find(logs, id),
  view: (id) => find(views, id).view,
  terminal: (id) => find(terminals, id),
};

const link = createLink<HostSide>(offered, (message) => parentPort!.postMessage(message), describeError);
parentPort!.on("message", link.receive);
