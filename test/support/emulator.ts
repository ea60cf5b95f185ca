import xterm from "@xterm/headless";

/** A terminal emulator, and what a person would see on it. */
export function emulator(columns: number, rows: number) {
  const terminal = new xterm.Terminal({ cols: columns, rows, allowProposedApi: true });
  const line = (row: number) => terminal.buffer.active.getLine(terminal.buffer.active.baseY + row)!;
  const lines = () => Array.from({ length: terminal.rows }, (_, row) => line(row).translateToString().trimEnd());
  return {
    terminal,
    lines,
    text: () => lines().join("\n"),
    cells: (row: number) => Array.from({ length: terminal.cols }, (_, column) => line(row).getCell(column)!),
    isRestored: () =>
      terminal.buffer.active.type === "normal" &&
      terminal.modes.mouseTrackingMode === "none" &&
      terminal.modes.wraparoundMode,
  };
}
