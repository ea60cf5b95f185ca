import type { VNode } from "preact";
import { counted, formatCount } from "../../../shared/util/numbers.js";
import type { Summary } from "../../../shared/logs/session/api.js";
import { describeLeftOut, type LeftOut } from "../../../shared/logs/query/left-out.js";
import { EDITOR_ADVICE } from "../../pattern-advice.js";
import { useCommands } from "./commands.js";
import { Icon } from "./controls.js";
import { useSession } from "./hooks.js";
import type { ListPosition } from "./use-list-position.js";

interface StatusProps {
  readonly summary: Summary;
  readonly position: ListPosition;
  onCancel(): void;
}

/** A row of its own above the status bar, which has no room for a sentence. */
export function LeftOutNote({ leftOut }: { leftOut: LeftOut }): VNode {
  const { sentence, brief } = EDITOR_ADVICE;
  return (
    <div class="left-out" role="note" title={sentence}>
      <Icon name="warning" />
      <span>
        {describeLeftOut(leftOut)}
        <span class="sentence">. {sentence}</span>
        <span class="brief">: {brief}</span>
      </span>
    </div>
  );
}

export function LogNotice({ notice }: { notice: string }): VNode {
  return (
    <div class="left-out" role="note" title={notice}>
      <Icon name="info" />
      <span>{notice}</span>
    </div>
  );
}

/** A misspelt key matches nothing, which must not look like an answer. */
export function MissingKeysNote({ keys }: { keys: readonly string[] }): VNode {
  return (
    <div class="left-out" role="note">
      <Icon name="warning" />
      <span>No record has a field or argument named {keys.join(" or ")}.</span>
    </div>
  );
}

export function Status({ summary, position, onCancel }: StatusProps): VNode {
  const { log, report } = useSession();
  const { total, matched, dropped, dropCause, droppedMatches, progress, guessedEncoding, isLive, revision } = summary;
  const { lastSeen, target } = position;
  const { bookmarks, showBookmarks } = useCommands();
  const { index } = summary;
  const hits = index?.hits ?? matched - (summary.context ?? 0);
  const unseen = lastSeen?.revision === revision ? matched + droppedMatches - lastSeen.count : 0;
  const percent = Math.floor(100 * (progress?.done ?? 0));
  return (
    <footer class="status">
      {progress && (
        <div
          class="progress"
          role="progressbar"
          aria-label={progress.task}
          aria-valuenow={percent}
          style={{ width: `${percent}%` }}
        />
      )}
      {/* A count that keeps changing would never let a screen reader finish. */}
      <span
        class="total"
        role="status"
        aria-live={progress || (isLive && summary.rate.slice(-3).some(Boolean)) ? "off" : "polite"}
      >
        {index?.isAtLeast && "At least "}
        {hits !== total && `${formatCount(hits)} of `}
        {counted(total, "record")}
      </span>
      {hits < matched && <span class="around">+ {formatCount(matched - hits)} as context</span>}
      {dropped > 0 && (
        <span class="dropped" title={`The oldest records were let go (${dropCause}).`}>
          <Icon name="warning" />
          {formatCount(dropped)} dropped <span class="cause">({dropCause})</span>
        </span>
      )}
      {index && (progress || index.counting === "running") && <span>{progress ? "Fetching…" : "Counting…"}</span>}
      {progress && !index && (
        <span>
          {progress.task === "indexing" ? "Indexing" : "Filtering"} {percent}%
        </span>
      )}
      {progress?.task === "filtering" && (
        <button class="cancel" onClick={onCancel}>
          Cancel
        </button>
      )}
      <span class="spacer" />
      {bookmarks.all.length > 0 && (
        <button
          aria-label={counted(bookmarks.all.length, "bookmark")}
          title="Show Bookmarks (Shift+B)"
          onClick={showBookmarks}
        >
          <Icon name="bookmark" />
          {formatCount(bookmarks.all.length)}
        </button>
      )}
      {guessedEncoding && (
        <button title="Reopen with Encoding" onClick={() => log.chooseEncoding().catch(report)}>
          {guessedEncoding} (guessed)
        </button>
      )}
      {target === "end" && isLive && <span>Following</span>}
      {target !== "end" && (unseen > 0 || (isLive && lastSeen)) && (
        <button title="Follow (End)" onClick={() => position.go("end")}>
          <Icon name="debug-pause" />
          {unseen > 0 ? `Paused: ${formatCount(unseen)} new` : "Paused"}
        </button>
      )}
    </footer>
  );
}
