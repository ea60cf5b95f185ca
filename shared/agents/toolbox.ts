// The read-only tools for coding agents. The editor and `logwright mcp` both offer these.
import { describeError } from "../util/errors.js";
import { type Answer, clip, Refusal, writeAnswer } from "./answer.js";
import type { Call } from "./asking.js";
import { checkedInput, type ToolDefinition } from "./input.js";
import { createPatience, type Effort } from "./patience.js";
import { createPlaces } from "./places.js";
import { createShelf } from "./shelf.js";
import type { Surroundings } from "./surroundings.js";
import { checkFiles } from "./tools/check.js";
import { compareLogs } from "./tools/compare.js";
import { listLogs } from "./tools/list.js";
import { queryLog } from "./tools/query.js";
import { logStatistics } from "./tools/statistics.js";
import { sumUp } from "./tools/summary.js";

/** Each is given what its schema has let through. */
const TOOLS: Record<string, (input: never, call: Call) => Promise<Answer>> = {
  logwright_list_logs: listLogs,
  logwright_summarize_log: sumUp,
  logwright_query_log: queryLog,
  logwright_log_statistics: logStatistics,
  logwright_compare_logs: compareLogs,
  logwright_check_files: checkFiles,
};

const PATIENCE_MILLISECONDS = 40_000;

export interface Toolbox {
  /** Rejects only when it is cancelled. */
  call(tool: ToolDefinition, input: unknown, signal: AbortSignal): Promise<{ text: string; isError: boolean }>;
  close(): void;
}

/** Any other failure may quote a log, or the name of a file. */
const failure = (error: unknown): Answer =>
  error instanceof Refusal
    ? { head: error.message }
    : { head: "The call failed.", data: [clip(describeError(error), 1000)] };

export function createToolbox(surroundings: Surroundings): Toolbox {
  const shelf = createShelf();
  const patience = createPatience<Answer>(PATIENCE_MILLISECONDS);

  async function answer(tool: ToolDefinition, given: unknown, signal: AbortSignal): Promise<Answer> {
    const input = checkedInput(tool, given);
    async function work(effort: Effort): Promise<Answer> {
      const places = createPlaces(surroundings.folders());
      const { data = [], ...rest } = await TOOLS[tool.name]!(input as never, {
        ...effort,
        surroundings,
        shelf,
        places,
      });
      return { ...rest, data: [...data, ...places.legend(data)] };
    }
    const outcome = await patience.wait(JSON.stringify([tool.name, Object.entries(input).sort()]), work, signal);
    if ("answer" in outcome) return outcome.answer;
    return { head: `No answer yet (${outcome.stage}). The work goes on: repeat this call with the same input.` };
  }

  return {
    async call(tool, input, signal) {
      try {
        return { text: writeAnswer(await answer(tool, input, signal)), isError: false };
      } catch (error) {
        signal.throwIfAborted();
        return { text: writeAnswer(failure(error)), isError: true };
      }
    },
    close() {
      patience.stopAll();
      shelf.clear();
    },
  };
}
