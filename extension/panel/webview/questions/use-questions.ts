import { useLayoutEffect, useState } from "preact/hooks";
import { toggleRule } from "../../../../shared/logs/browsing/answers.js";
import type { SourceInfo, Sources } from "../../messages.js";
import type { Part } from "../use-work.js";
import type { Analysis, Question, TabName } from "./question.js";

/** The earlier log of each source, by its id. It is still there after a look at the earlier log's records. */
const baselines = new Map<string, SourceInfo>();

/** By the id of an earlier log whose records were asked for, the later log. It outlives the change of source. */
export const cameFrom = new Map<string, SourceInfo>();

/** What is asked of a log. It stays while the pane is closed. */
export interface Questions extends Analysis {
  setTab(tab: TabName): void;
  /** Opens the pane on the answer. */
  ask(question: Question): void;
  readonly before?: SourceInfo;
  compareWith(before: SourceInfo): void;
  toggleHighlight(where: string): void;
}

export function useQuestions(
  source: SourceInfo,
  [analysis, setAnalysis]: Part<Analysis>,
  comparison: Sources["comparison"],
  openPane: () => void,
): Questions {
  const [before, setBefore] = useState(baselines.get(source.id));
  const setTab = (tab: TabName): void => setAnalysis((now) => ({ ...now, tab }));

  function compareWith(earlier: SourceInfo): void {
    baselines.set(source.id, earlier);
    setBefore(earlier);
    setTab("Changes");
    openPane();
  }
  useLayoutEffect(() => comparison && compareWith(comparison.before), [comparison]);
  // The way back to the later log is in that tab.
  useLayoutEffect(() => cameFrom.get(source.id) && setTab("Changes"), []);

  return {
    ...analysis,
    setTab,
    ask(question) {
      setAnalysis((now) => ({ ...now, tab: "Statistics", question }));
      openPane();
    },
    before,
    compareWith,
    toggleHighlight: (where) => setAnalysis((now) => ({ ...now, highlights: toggleRule(now.highlights, where) })),
  };
}
