import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { cappedNote } from "../../../../shared/logs/browsing/answers.js";
import type { StatementUse } from "../../../../shared/logs/session/api.js";
import type { HighlightRule, TemplateUse } from "../../../../shared/logs/session/questions.js";
import { counted, formatCount } from "../../../../shared/util/numbers.js";
import { Icon } from "../controls.js";
import { type ChangeQuery, mutingOf, toggleCondition } from "../filters.js";
import { classes, formatShare } from "../format.js";
import { useLoader, useSession } from "../hooks.js";
import { placesOf } from "../statement.js";
import { AnswerFrame, Bar, Entries, type Entry, only, StatementPlace, type TabProps, TemplateText } from "./answer.js";
import { MAX_ROWS } from "./question.js";
import { stateOfLog, useAnswer } from "./use-answer.js";

const REST_MILLISECONDS = 500;

interface TemplatesProps extends TabProps {
  readonly changeQuery: ChangeQuery;
  readonly highlights: readonly HighlightRule[];
  toggleHighlight(where: string): void;
}

/** The kinds of message in the whole log, the loudest first. */
export function TemplatesTab(props: TemplatesProps): VNode {
  const { summary, filters, actions, pick, changeQuery } = props;
  const { query, picked } = filters;
  const { log, report } = useSession();
  const answer = useAnswer(
    "all",
    () => log.templates(MAX_ROWS),
    () => stateOfLog(summary),
  );
  // A template names its statement only if no other has the same text.
  const [uses, setUses] = useState<readonly StatementUse[]>([]);
  useLoader(async () => setUses(await log.statements()), [summary.statementsRevision], REST_MILLISECONDS);
  const rows = answer.value?.rows ?? [];

  function entryOf({ template, level, count, statement, where }: TemplateUse): Entry {
    const statements = statement ? [statement] : uses.filter((use) => use.template === template);
    const isTraced = statements.length > 0;
    const areIn = (keys: readonly string[] = []): boolean =>
      isTraced && statements.every(({ key }) => keys.includes(key));
    const isMutedByText = query.conditions?.includes(mutingOf(where)) ?? false;
    const isMuted = areIn(query.mutedStatements) || isMutedByText;
    const isSelected = areIn(query.statements) || picked?.where === where;
    const colour = props.highlights.find((rule) => rule.where === where)?.colour;
    const share = formatShare(count / answer.value!.records);
    const toggleMuting = (): void => changeQuery((now) => toggleCondition(now, mutingOf(where)));

    function show(): void {
      if (isMutedByText) toggleMuting();
      pick(isTraced || isSelected ? undefined : { label: template, where });
      if (isTraced) actions.filter(statements);
      else changeQuery((now) => ({ ...now, statements: undefined }));
    }
    function mute(): void {
      if (picked?.where === where) pick(undefined);
      if (isTraced && !isMutedByText) actions.mute(statements);
      else toggleMuting();
    }
    const highlight = (): void => props.toggleHighlight(where);
    const open = isTraced ? () => actions.open(statements) : undefined;
    const [muteLabel, highlightLabel] = [isMuted ? "Unmute" : "Mute", colour ? "Remove the Highlight" : "Highlight"];
    return {
      key: where,
      label: [
        template,
        counted(count, "record"),
        share,
        isTraced && placesOf(statements),
        isMuted && "muted",
        colour && "highlighted",
      ]
        .filter(Boolean)
        .join(", "),
      class: classes(level?.toLowerCase() ?? "none", isMuted && "muted", colour && `ruled ${colour}`),
      isSelected,
      show,
      mute,
      highlight,
      open,
      menu: [
        { label: isSelected ? "Back to All Records" : "Show Its Records", keys: "Enter", run: show },
        { label: muteLabel, keys: "Delete", run: mute },
        { label: highlightLabel, keys: "H", run: highlight },
        { label: "Save as a Highlight Rule…", run: () => void log.saveRule(where).catch(report) },
        open && { label: "Go to Statement", keys: "F12", run: open },
      ],
      cells: (
        <>
          <span class="figure lead">{formatCount(count)}</span>
          <span class="figure share">{share}</span>
          <Bar share={count / rows[0]!.count} />
          <span class="text">
            <TemplateText template={template} />
            {open && <StatementPlace candidates={statements} open={open} />}
          </span>
          <span class="tools">
            <span class={classes("mute", colour && "on")} title={`${highlightLabel} (H)`} onClick={only(highlight)}>
              <Icon name="symbol-color" />
            </span>
            <span class={classes("mute", isMuted && "on")} title={`${muteLabel} (Delete)`} onClick={only(mute)}>
              <Icon name="mute" />
            </span>
          </span>
        </>
      ),
    };
  }

  return (
    <AnswerFrame answer={answer} empty="The log is empty." notes={answer.value && cappedNote(answer.value)}>
      <div class="figures templates">
        <Entries label="Templates by records printed" entries={rows.map(entryOf)} />
      </div>
    </AnswerFrame>
  );
}
