import { dim } from "../../ansi/notes.js";
import { surfaceLayout } from "../../layout/surface.js";
import { createLiveRenderer } from "../export/live.js";
import type { TerminalListener, TerminalLook, TerminalRenderer } from "./api.js";

/** Renders on this thread. `startLogHost` does it on another. */
export function openTerminal(
  look: TerminalLook,
  columns: number,
  { print }: Pick<TerminalListener, "print">,
): TerminalRenderer {
  const layout = surfaceLayout(look.layout, () => ({ colour: true, columns }));
  const renderer = createLiveRenderer({
    layout: (event, _, { overflow }) => (overflow === undefined ? "" : `${dim(`… ${overflow}`)}\n`) + layout(event),
    patterns: look.patterns,
    write: print,
    terminalWidth: () => columns,
  });
  return {
    push: async (stream, bytes) => renderer.push(stream, bytes),
    resize: (now) => void (columns = now),
    setHeld: (isHeld) => (isHeld ? renderer.hold() : renderer.release()),
    flush: async () => renderer.flush(),
    end: async () => renderer.end(),
  };
}
