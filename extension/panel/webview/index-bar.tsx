import type { VNode } from "preact";
import type { IndexState, Summary } from "../../../shared/logs/session/api.js";
import { formatCount } from "../../../shared/util/numbers.js";
import { Icon } from "./controls.js";
import { dateAndTime } from "./format.js";
import { useSession } from "./hooks.js";
import { useShift } from "./use-shift.js";

/** What part of an index the panel shows, and the ways to more of it. */
export function IndexBar({ summary, index }: { summary: Summary; index: IndexState }): VNode {
  const { log, report } = useSession();
  const { matched, progress, error } = summary;
  const link = (label: string, run: () => Promise<void>): VNode => (
    <button class="link" onClick={() => run().catch(report)}>
      {label}
    </button>
  );
  return (
    <div class="left-out index-bar" role="note">
      <Icon name="database" />
      <span>
        Since {dateAndTime(index.since, useShift())}. {link("Change Range", () => log.changeRange())}
      </span>
      {error && link("Try Again", () => log.fetch("again"))}
      {!error && !progress && !index.isWhole && (
        <span>
          Only the newest {formatCount(matched)} are fetched, for the list, Find and Export.{" "}
          {index.canFetchMore && link("Fetch More", () => log.fetch("more"))}
        </span>
      )}
      {!error && !progress && index.counting === "fetched" && (
        <span>
          The index cannot count this itself, so some counts are of the fetched records alone.{" "}
          {link("Count All", () => log.fetch("counts"))}
        </span>
      )}
    </div>
  );
}
