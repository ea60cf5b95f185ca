/**
 * VS Code queues what a Pseudoterminal writes without limit, so a flood would bury Ctrl+C under minutes of old output.
 * A terminal answers a status query once it has taken in all that came before: the answers measure its backlog.
 */
interface FlowControl {
  readonly write: (data: string) => void;
  /** Takes the terminal's answers out of its input, and returns the keys that remain. */
  readKeys(input: string): string;
  /** Resolves when the terminal has caught up. Undefined if it is not behind. */
  backlog(): Promise<void> | undefined;
}

const QUERY = "\x1b[5n";
const ANSWER = "\x1b[0n";
const CHARACTERS_PER_QUERY = 128 * 1024;
const MAX_UNANSWERED = 4;
/** A window that is closed or disconnected never answers, and must not stop the program for good. */
const PATIENCE_MS = 2_000;

export function createFlowControl(write: (data: string) => void): FlowControl {
  let sinceQuery = 0;
  let unanswered = 0;
  /** Also those that are no longer waited for. Any further answer is to the program's own query. */
  let owed = 0;
  let waiting: Promise<void> | undefined;
  let wake: (() => void) | undefined;

  function wait(): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(() => {
        unanswered = 0;
        wake?.();
      }, PATIENCE_MS);
      wake = () => {
        clearTimeout(timer);
        waiting = wake = undefined;
        resolve();
      };
    });
  }

  return {
    write(data) {
      sinceQuery += data.length;
      if (sinceQuery < CHARACTERS_PER_QUERY) return write(data);
      sinceQuery = 0;
      unanswered++;
      owed++;
      write(data + QUERY);
    },
    readKeys(input) {
      const keys = input.replaceAll(ANSWER, () => (owed > 0 ? (owed--, "") : ANSWER));
      unanswered = Math.max(0, unanswered - (input.length - keys.length) / ANSWER.length);
      if (unanswered < MAX_UNANSWERED) wake?.();
      return keys;
    },
    backlog: () => (unanswered < MAX_UNANSWERED ? undefined : (waiting ??= wait())),
  };
}
