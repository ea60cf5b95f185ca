import type { VNode } from "preact";
import { cappedNote } from "../../../../shared/logs/browsing/answers.js";
import { isSameDay } from "../../../../shared/logs/browsing/dates.js";
import type { StatisticsRow } from "../../../../shared/logs/session/questions.js";
import { counted, formatCount } from "../../../../shared/util/numbers.js";
import { dateAndTime } from "../format.js";
import { useSession } from "../hooks.js";
import { useShift } from "../use-shift.js";
import { AnswerFrame, Bar, lastParts, Place, type TabProps } from "./answer.js";
import { Groups, MAX_STEPS } from "./groups.js";
import { COUNT, MAX_ROWS, revived } from "./question.js";
import { stateOfLog, useAnswer } from "./use-answer.js";

const REQUEST = { by: [], measures: [], ofErrors: true, maxRows: MAX_ROWS, maxSteps: MAX_STEPS };

const nameOf = ({ values: [cause = "", frame] }: StatisticsRow): string =>
  lastParts(cause, 1) + (frame === undefined ? "" : ` in ${lastParts(frame, 2)}`);

export function ErrorsTab(props: TabProps): VNode {
  const { scope, summary } = props;
  const { log, report } = useSession();
  const shift = useShift();
  const answer = useAnswer(
    scope,
    () => log.statistics(scope, REQUEST).then(revived),
    () => stateOfLog(summary),
  );
  const { value } = answer;
  const rows = value?.rows ?? [];
  const instants = rows.flatMap(({ first, last }) => (first === undefined || last === undefined ? [] : [first, last]));
  const isOneDay = instants.every((instant) => isSameDay(instant, instants[0]!, shift));
  const when = (instant: number): string => dateAndTime(instant, shift).slice(isOneDay ? 11 : 0);

  function seen({ first, last }: StatisticsRow): string {
    if (first === undefined || last === undefined) return "";
    return when(first) === when(last) ? `at ${when(first)}` : `first ${when(first)}, last ${when(last)}`;
  }

  return (
    <AnswerFrame
      answer={answer}
      empty="No record that matches the filters has a stack trace."
      notes={value && cappedNote(value)}
    >
      {value && (
        <Groups
          {...props}
          label="Errors by root cause"
          statistics={value}
          lead={COUNT}
          columns="auto minmax(0, 1fr) 48px"
          nameOf={nameOf}
          describe={(row) => {
            const [cause = "", frame] = row.values;
            const open =
              frame === undefined ? undefined : () => void log.openErrorFrame(row.where, frame).catch(report);
            return {
              label: [nameOf(row), counted(row.count, "record"), seen(row)].filter(Boolean).join(", "),
              class: "two-lines",
              open,
              cells: (
                <>
                  <span class="figure lead">{formatCount(row.count)}</span>
                  <span class="label" title={cause}>
                    {lastParts(cause, 1)}
                  </span>
                  <Bar share={row.count / rows[0]!.count} />
                  <span class="facts">
                    {open && <Place text={lastParts(frame!, 2)} title={frame!} open={open} />}
                    <span>{seen(row)}</span>
                  </span>
                </>
              ),
            };
          }}
        />
      )}
    </AnswerFrame>
  );
}
