import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { formatCount } from "../../../shared/util/numbers.js";
import type { Row } from "../../../shared/logs/session/api.js";
import { NoteInput } from "./bookmarks.js";
import { useCommands } from "./commands.js";
import { consume, IconButton } from "./controls.js";
import type { ChangeQuery } from "./filters.js";
import { dateAndTime, limitNotes } from "./format.js";
import { type Line, lineInputs, messageLines, traceLines } from "./lines.js";
import { Property } from "./property.js";
import { type StatementActions, StatementDetails } from "./statement.js";
import { LineText } from "./text.js";
import { useShift } from "./use-shift.js";
import { valuesOf } from "../../../shared/logs/browsing/values.js";

function Properties({
  row,
  changeQuery,
  actions,
}: {
  row: Row;
  changeQuery: ChangeQuery;
  actions: StatementActions;
}): VNode {
  const { instant, timeText } = row;
  const { bookmarks } = useCommands();
  const shift = useShift();
  const [values, bookmark] = [valuesOf(row), bookmarks.on(row)];
  const [message, trace] = useMemo(
    () => [messageLines(row), row.error === undefined ? [] : traceLines(row.error, row.highlights?.error)],
    lineInputs(row),
  );
  const block = (lines: readonly Line[], name: string): VNode => (
    <div class={name}>
      {lines.map((line) => (
        <div>
          <LineText line={line} isTabStop />
        </div>
      ))}
    </div>
  );
  return (
    <div class="content">
      {bookmark && <NoteInput bookmark={bookmark} bookmarks={bookmarks} />}
      {block(message, "block")}
      {row.source && (
        <StatementDetails
          candidates={row.source.candidates}
          values={values.filter(({ kind }) => kind === "argument")}
          actions={actions}
        />
      )}
      <dl>
        {instant !== undefined && (
          <>
            <dt>Time</dt>
            <dd class="when">
              <span>{timeText ?? dateAndTime(instant, shift)}</span>
              <IconButton
                icon="arrow-down"
                label="Show Records Since This Time"
                onClick={() => changeQuery((query) => ({ ...query, since: instant }))}
              />
              <IconButton
                icon="arrow-up"
                label="Show Records Until This Time"
                onClick={() => changeQuery((query) => ({ ...query, until: instant }))}
              />
            </dd>
          </>
        )}
        {values.map((value) => value.kind !== "argument" && <Property value={value} />)}
      </dl>
      {trace.length > 0 && block(trace, "block frames")}
      {limitNotes(row).map((note) => (
        <p class="hint">{note}</p>
      ))}
    </div>
  );
}

interface DetailsProps {
  readonly row?: Row;
  readonly changeQuery: ChangeQuery;
  readonly actions: StatementActions;
  onClose(): void;
}

export function Details({ row, changeQuery, actions, onClose }: DetailsProps): VNode {
  const { bookmarks } = useCommands();
  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== "Escape") return;
    consume(event);
    onClose();
  }
  return (
    <aside id="details" class="details" aria-label="Details" tabIndex={-1} onKeyDown={onKeyDown}>
      <header>
        <h2>{row?.line ? `Line ${formatCount(row.line)}` : "Details"}</h2>
        {row && (
          <IconButton
            icon="bookmark"
            label="Bookmark"
            keys="B"
            isOn={!!bookmarks.on(row)}
            onClick={() => bookmarks.toggle(row)}
          />
        )}
        <IconButton icon="close" label="Close Details" keys="Escape" onClick={onClose} />
      </header>
      {row ? (
        <Properties row={row} actions={actions} changeQuery={changeQuery} />
      ) : (
        <p class="hint">Select a record to see its fields.</p>
      )}
    </aside>
  );
}
