import type { VNode } from "preact";
import { NO_CHANGES } from "../../../../shared/logs/browsing/answers.js";
import type { Change } from "../../../../shared/logs/session/questions.js";
import { formatCount } from "../../../../shared/util/numbers.js";
import type { SourceInfo } from "../../messages.js";
import { Icon } from "../controls.js";
import { classes } from "../format.js";
import { useSession } from "../hooks.js";
import { panel } from "../host.js";
import {
  AnswerFrame,
  Entries,
  type Entry,
  lastParts,
  Place,
  StatementPlace,
  type TabProps,
  TemplateText,
} from "./answer.js";
import { stateOfLog, useAnswer } from "./use-answer.js";
import { cameFrom } from "./use-questions.js";

const MAX_LISTED = 1000;
const RECHECK_MILLISECONDS = 5000;

interface ChangesProps extends TabProps {
  readonly source: SourceInfo;
  readonly before?: SourceInfo;
  compareWith(before: SourceInfo): void;
}

export function ChangesTab(props: ChangesProps): VNode {
  const { source, before, compareWith } = props;
  const { previousRun } = source;
  const { log, report } = useSession();
  const later = cameFrom.get(source.id);
  const choose = (): void => void log.chooseBaseline().then((chosen) => chosen && compareWith(chosen), report);
  const back = later && (
    <button class="link" onClick={() => (cameFrom.delete(source.id), panel.select(later.id))}>
      Back to the changes in {later.name}
    </button>
  );
  if (!before)
    return (
      <div class="welcome">
        <p>
          {back ?? "See which messages and errors are new, gone, or far more or less frequent than in an earlier log."}
        </p>
        <div>
          {previousRun && <button onClick={() => compareWith(previousRun)}>Compare with Previous Run</button>}
          <button class={previousRun || back ? "secondary" : undefined} onClick={choose}>
            Choose an Earlier Log…
          </button>
        </div>
      </div>
    );
  return (
    <>
      <div class="question">
        <span class="part">
          <span class="word">Since</span>
          <button class="choice" aria-label={`Since ${before.name}`} title="Choose Another Log…" onClick={choose}>
            <span>{before.id === previousRun?.id ? "the previous run" : before.name}</span>
            <Icon name="chevron-down" />
          </button>
        </span>
        {back}
      </div>
      <ChangeList key={before.id} {...props} before={before} />
    </>
  );
}

function ChangeList({
  source,
  before,
  summary,
  scope,
  filters,
  actions,
  pick,
}: ChangesProps & { before: SourceInfo }): VNode {
  const { log, report } = useSession();
  // The page does not hear when the earlier log grows, so it asks now and then.
  const stamp = (): string => `${stateOfLog(summary)} ${Math.floor(Date.now() / RECHECK_MILLISECONDS)}`;
  const answer = useAnswer(scope, () => log.changes(scope, before.id), stamp);
  const rows = answer.value?.rows ?? [];

  function entryOf(change: Change): Entry {
    const { kind, template, level, statement, error, where, after } = change;
    const isSelected = filters.picked?.where === where;
    const showHere = (): void => pick(isSelected ? undefined : { label: template, where });
    function showEarlier(): void {
      cameFrom.set(before.id, source);
      log.showRecordsIn(before.id, where).catch(report);
    }
    const open = statement && (() => actions.open([statement]));
    const frame = after > 0 ? error?.frame : undefined;
    const openFrame = frame === undefined ? undefined : () => void log.openErrorFrame(where, frame).catch(report);
    const counts = [change.before, after].map(formatCount);
    return {
      key: where,
      label: [kind, level, template, error && lastParts(error.cause, 1), counts.join(" to ")]
        .filter(Boolean)
        .join(", "),
      class: level?.toLowerCase() ?? "none",
      isSelected,
      show: after > 0 ? showHere : showEarlier,
      open: open ?? openFrame,
      menu: [
        after > 0 && { label: isSelected ? "Back to All Records" : "Show Its Records", keys: "Enter", run: showHere },
        change.before > 0 && { label: "Show Its Records in the Earlier Log", run: showEarlier },
        open && { label: "Go to Statement", keys: "F12", run: open },
        openFrame && { label: "Go to the Frame", run: openFrame },
      ],
      cells: (
        <>
          <span class={classes("kind", (kind === "new" || kind === "more") && "rising")}>{kind}</span>
          <span class="severity">{level}</span>
          <span class="text">
            <TemplateText template={template} />
            {open && <StatementPlace candidates={[statement]} open={open} />}
          </span>
          <span class="figure share">{counts[0]} →</span>
          <span class="figure lead">{counts[1]}</span>
          {error && (
            <span class="facts">
              <span class="thrown" title={error.cause}>
                {lastParts(error.cause, 1)}
              </span>
              {error.frame !== undefined &&
                (openFrame ? (
                  <Place text={lastParts(error.frame, 2)} title={error.frame} open={openFrame} />
                ) : (
                  <span>{lastParts(error.frame, 2)}</span>
                ))}
            </span>
          )}
        </>
      ),
    };
  }

  const cut = `Only the ${formatCount(MAX_LISTED)} most important of ${formatCount(rows.length)} changes are listed.`;
  return (
    <AnswerFrame answer={answer} empty={NO_CHANGES} notes={rows.length > MAX_LISTED ? [cut] : []}>
      <div class="figures changes">
        <Entries label="Changes" entries={rows.slice(0, MAX_LISTED).map(entryOf)} />
      </div>
    </AnswerFrame>
  );
}
