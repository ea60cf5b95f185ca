import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { oneLine } from "../../../shared/ansi/strip.js";
import type { Query } from "../../../shared/filter/query.js";
import type { StatementUse, Summary } from "../../../shared/session/api.js";
import { consume, Icon } from "./controls.js";
import { classes, formatCount, formatShare, plural } from "./format.js";
import { useLoader, useSession } from "./hooks.js";
import { placeOf, type StatementActions } from "./statement.js";

const REST_MILLISECONDS = 500;
const MAX_LISTED = 200;

interface RankingProps {
  readonly summary: Summary;
  readonly query: Query;
  readonly actions: StatementActions;
}

/** The statements that have printed, the loudest first. */
export function Ranking({ summary, query, actions }: RankingProps): VNode {
  const { log } = useSession();
  const [uses, setUses] = useState<readonly StatementUse[]>();
  useLoader(async () => setUses(await log.statements()), [summary.statementsRevision], REST_MILLISECONDS);
  // Under the pointer the order holds still, so that a click meets the statement that it was aimed at.
  const [heldOrder, setHeldOrder] = useState<ReadonlyMap<string, number>>();
  const [focused, setFocused] = useState<string>();

  const rank = ({ key }: StatementUse): number => heldOrder?.get(key) ?? MAX_LISTED;
  const listed = (uses ?? []).toSorted((a, b) => rank(a) - rank(b)).slice(0, MAX_LISTED);
  const at = Math.max(
    0,
    listed.findIndex(({ key }) => key === focused),
  );
  useLayoutEffect(
    () => void (focused && document.getElementById(`use-${at}`)?.scrollIntoView({ block: "nearest" })),
    [focused],
  );

  function onKeyDown(event: KeyboardEvent): void {
    const use = listed[at];
    if (!use) return;
    const focus = (other?: StatementUse): void => other && setFocused(other.key);
    const action = {
      ArrowDown: () => focus(listed[at + 1]),
      ArrowUp: () => focus(listed[at - 1]),
      Home: () => focus(listed[0]),
      End: () => focus(listed.at(-1)),
      Enter: () => (event.ctrlKey || event.metaKey ? actions.open([use]) : actions.filter([use])),
      " ": () => actions.filter([use]),
      F12: () => actions.open([use]),
      Delete: () => actions.mute([use]),
      Backspace: () => actions.mute([use]),
    }[event.key];
    if (!action) return;
    consume(event);
    action();
  }

  return (
    <aside class="ranking" aria-label="Statements">
      <h2>Statements{uses && uses.length > MAX_LISTED && ` (${MAX_LISTED} of ${formatCount(uses.length)})`}</h2>
      {uses?.length === 0 && <p class="hint">No record has been traced to a statement in this workspace.</p>}
      <div
        class="tree"
        role="listbox"
        aria-label="Statements by records printed"
        aria-multiselectable="true"
        aria-activedescendant={`use-${at}`}
        tabIndex={0}
        hidden={listed.length === 0}
        onKeyDown={onKeyDown}
        onPointerEnter={() => setHeldOrder(new Map(listed.map(({ key }, index) => [key, index])))}
        onPointerLeave={() => setHeldOrder(undefined)}
      >
        {listed.map((use, index) => {
          const { key, count, level, template, path } = use;
          // Dropped records stay counted.
          const share = Math.min(1, count / (summary.total + summary.dropped));
          const isMuted = query.mutedStatements?.includes(key);
          const on = (action: keyof StatementActions) => (event: Event) => {
            consume(event);
            setFocused(key);
            actions[action]([use]);
          };
          return (
            <div
              key={key}
              id={`use-${index}`}
              role="option"
              class={classes("item", level?.toLowerCase() ?? "none", index === at && "cursor", isMuted && "muted")}
              aria-selected={query.statements?.includes(key) ?? false}
              aria-label={`${template}, ${plural(count, "record")}, ${formatShare(share)}, ${placeOf(use)}${isMuted ? ", muted" : ""}`}
              onClick={on("filter")}
            >
              <span class="count">{formatCount(count)}</span>
              <span class="label" title={template}>
                {oneLine(template)}
              </span>
              <span class="mute" title={`${isMuted ? "Unmute" : "Mute"} (Delete)`} onClick={on("mute")}>
                <Icon name="mute" />
              </span>
              <span class="share">{formatShare(share)}</span>
              <span class="place" role="link" title={`Go to ${path} (F12)`} onClick={on("open")}>
                {placeOf(use)}
              </span>
              <span class="bar" style={{ "--share": `${100 * share}%` }} />
            </div>
          );
        })}
      </div>
    </aside>
  );
}
