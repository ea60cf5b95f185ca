import type { VNode } from "preact";
import type { SourceInfo } from "../../messages.js";
import { consume, IconButton } from "../controls.js";
import type { ChangeQuery } from "../filters.js";
import type { TabProps } from "./answer.js";
import { ChangesTab } from "./changes.js";
import { ErrorsTab } from "./errors.js";
import { TABS } from "./question.js";
import { StatisticsTab } from "./statistics.js";
import { TemplatesTab } from "./templates.js";
import type { Questions } from "./use-questions.js";

interface QuestionsPaneProps extends TabProps {
  readonly source: SourceInfo;
  readonly questions: Questions;
  readonly changeQuery: ChangeQuery;
  onClose(): void;
}

/** The one place for all that sums a log up. */
export function QuestionsPane({ questions, onClose, ...rest }: QuestionsPaneProps): VNode {
  const { tab, setTab } = questions;
  const props = { ...rest, ...questions };

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== "Escape") return;
    consume(event);
    if (rest.filters.picked) rest.pick(undefined);
    else onClose();
  }

  function onTabKey(event: KeyboardEvent): void {
    const at = TABS.indexOf(tab);
    const next = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    consume(event);
    const name = TABS.at(next % TABS.length)!;
    setTab(name);
    document.getElementById(`tab-${name}`)!.focus();
  }

  return (
    <aside class="questions" aria-label="Analysis" onKeyDown={onKeyDown}>
      <header>
        <div role="tablist" onKeyDown={onTabKey}>
          {TABS.map((name) => (
            <button
              id={`tab-${name}`}
              role="tab"
              aria-selected={name === tab}
              tabIndex={name === tab ? 0 : -1}
              onClick={() => setTab(name)}
            >
              {name}
            </button>
          ))}
        </div>
        <IconButton icon="close" label="Close Analysis" keys="Escape" onClick={onClose} />
      </header>
      <div role="tabpanel" aria-labelledby={`tab-${tab}`}>
        {tab === "Statistics" && <StatisticsTab {...props} />}
        {tab === "Errors" && <ErrorsTab {...props} />}
        {tab === "Templates" && <TemplatesTab {...props} />}
        {tab === "Changes" && <ChangesTab {...props} />}
      </div>
    </aside>
  );
}
