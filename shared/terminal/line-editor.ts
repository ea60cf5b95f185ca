import { createInterface } from "node:readline";
import { PassThrough } from "node:stream";

interface LineEditor {
  /** Takes keys as a terminal sends them. */
  type(keys: string): void;
  /** The line being typed, split at the cursor. */
  draft(): { readonly before: string; readonly after: string };
}

/** Node's readline knows the keys and keeps the history. It is given no output: the screen draws the draft. */
export function createLineEditor(onLine: (line: string) => void, onEndOfInput: () => void): LineEditor {
  const input = new PassThrough();
  const readline = createInterface({ input, terminal: true, crlfDelay: Infinity });
  let open = true;
  readline.on("line", onLine);
  readline.on("close", () => {
    open = false;
    onEndOfInput();
  });
  // Without a listener, Ctrl+Z would suspend the extension host.
  readline.on("SIGTSTP", () => {});
  // Ctrl+E, Ctrl+U: Ctrl+C discards the draft, as in a shell.
  readline.on("SIGINT", () => {
    readline.write(null, { ctrl: true, name: "e" });
    readline.write(null, { ctrl: true, name: "u" });
  });
  return {
    type(keys) {
      // Of keys that come together, readline puts all but the last at the end of the line, wherever the cursor is.
      const isAtEnd = readline.cursor === readline.line.length && !/[\0-\x08\x0e-\x1f]/.test(keys);
      // Emitted rather than written, so that the draft is up to date on return.
      for (const piece of isAtEnd ? [keys] : keys) if (open) input.emit("data", piece);
    },
    draft: () => ({ before: readline.line.slice(0, readline.cursor), after: readline.line.slice(readline.cursor) }),
  };
}
