import { useRef, useState } from "preact/hooks";
import type { Row, Summary } from "../../../shared/logs/session/api.js";
import { useSession } from "./hooks.js";
import { type Rows, type Target, useRows } from "./use-rows.js";

/** What is in the viewport, as the list last measured it. */
export interface Sight {
  readonly first: Row;
  /** Pixels from the viewport's top to the first row's: zero or less. */
  readonly offset: number;
  readonly firstIndex: number;
  readonly last: Row;
  readonly count: number;
  readonly isAtEnd: boolean;
}

export type Outcome = "found" | "wrapped" | "none";

type Finder = (from: number, direction: 1 | -1) => Promise<number | undefined>;

/** Where a person is in a log. */
export interface ListPosition extends Rows {
  readonly sight?: Sight;
  setSight(sight: Sight | undefined): void;
  /** The row with the cursor, and the ids at both ends of the selection. */
  readonly selection?: { readonly row: Row; readonly from: number; readonly range: readonly [number, number] };
  select(row: Row, extend?: boolean): void;
  /** The last record when following was paused, and how many had matched by then. */
  readonly lastSeen?: { readonly id: number; readonly count: number; readonly revision: number };
  /** Stops following, and stays on the rows in sight. */
  pause(): void;
  /** Selects the next row that is found, from the cursor and around the ends. Undefined if a later call took over. */
  seek(find: Finder, direction: 1 | -1, mayStay?: boolean): Promise<Outcome | undefined>;
  goToError(direction: 1 | -1): void;
  copy(): void;
}

export function useListPosition(stateKey: string, initial: Target, summary: Summary, reach: number): ListPosition {
  const { log, report } = useSession();
  const rows = useRows(stateKey, initial, summary, reach);
  const [sight, setSight] = useState<Sight>();
  const [selection, setSelection] = useState<ListPosition["selection"]>();
  const [lastSeen, setLastSeen] = useState<ListPosition["lastSeen"]>();
  const seeks = useRef(0);

  function go(target: Target): void {
    if (rows.target === "end" && target !== "end" && rows.window && sight) {
      const { matched, droppedMatches, revision } = rows.window.summary;
      setLastSeen({ id: sight.last.id, count: matched + droppedMatches, revision });
    }
    rows.go(target);
  }

  function select(row: Row, extend = false): void {
    const from = extend && selection ? selection.from : row.id;
    setSelection({ row, from, range: [Math.min(from, row.id), Math.max(from, row.id)] });
  }

  async function seek(find: Finder, direction: 1 | -1, mayStay = false): Promise<Outcome | undefined> {
    const own = ++seeks.current;
    if (!sight) return "none";
    const id = selection?.row.id ?? -1;
    const isInSight = rows.window?.rows.some((row) => row.id === id) && id >= sight.first.id && id <= sight.last.id;
    const edge = direction === 1 ? sight.first.id : sight.last.id;
    const from = (await log.indexOf(isInSight ? id : edge)) - (isInSight && !mayStay ? 0 : direction);
    // Each search cancels the one before it, so one that is out of date must not start another.
    const isWanted = (): boolean => own === seeks.current;
    const ahead = isWanted() ? await find(from, direction) : undefined;
    const index = ahead ?? (isWanted() ? await find(direction === 1 ? -1 : summary.matched, direction) : undefined);
    if (!isWanted()) return undefined;
    if (index === undefined) return "none";
    go({ index, at: "centre", onArrive: select });
    return ahead === undefined ? "wrapped" : "found";
  }

  async function goToError(direction: 1 | -1): Promise<void> {
    if ((await seek(log.findError, direction)) !== "none") return;
    report(
      summary.index?.isWhole === false ? "No error is among the fetched records." : "No error matches the filters.",
    );
  }

  // The row as it is now, with the present query's highlights.
  const row = rows.window?.rows.find(({ id }) => id === selection?.row.id);
  return {
    ...rows,
    go,
    sight,
    setSight,
    selection: selection && row ? { ...selection, row } : selection,
    select,
    lastSeen,
    pause: () => void (rows.target === "end" && go({ id: sight?.first.id ?? 0, at: sight?.offset ?? 0 })),
    seek,
    goToError: (direction) => void goToError(direction).catch(report),
    copy: () => void (selection && log.copy(...selection.range).catch(report)),
  };
}
