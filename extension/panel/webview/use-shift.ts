// The panel writes every time in the zone of the rows on screen.
import { createContext } from "preact";
import { useContext, useRef } from "preact/hooks";
import { foreignShiftOf } from "../../../shared/logs/browsing/dates.js";
import type { Row } from "../../../shared/logs/session/api.js";
import type { ListPosition } from "./use-list-position.js";

export const ShiftContext = createContext<number | undefined>(undefined);

/** How far the rows' clock is ahead of UTC. Undefined for this computer's zone. */
export const useShift = (): number | undefined => useContext(ShiftContext);

export const topDatedRow = ({ window, sight }: ListPosition): Row | undefined =>
  window?.rows.find(({ id, time }) => time !== undefined && id >= (sight?.first.id ?? 0));

/** That of the top row. It stays while no row with a date is shown. */
export function useShownShift(position: ListPosition): number | undefined {
  const shift = useRef<number | undefined>(undefined);
  const row = topDatedRow(position);
  if (row) shift.current = foreignShiftOf(row);
  return shift.current;
}
