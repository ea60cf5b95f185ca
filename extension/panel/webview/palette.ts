import { rgbOf } from "../../../shared/ansi/downgrade.js";
import { ATTRIBUTES, type Colour, type Style } from "../../../shared/ansi/style.js";

const NAMES = ["Black", "Red", "Green", "Yellow", "Blue", "Magenta", "Cyan", "White"];

function cssColour(colour: Colour): string {
  if (colour < 16) return `var(--vscode-terminal-ansi${colour < 8 ? "" : "Bright"}${NAMES[colour % 8]})`;
  return `#${(rgbOf(colour) & 0xffffff).toString(16).padStart(6, "0")}`;
}

/** How a style looks in the page. The first 16 colours are those of the theme's terminal. */
export function looksOf({ foreground, background, attributes }: Style): {
  class?: string;
  style: Record<string, string>;
} {
  const names = Object.entries(ATTRIBUTES).flatMap(([name, bit]) => (attributes & bit ? `ansi-${name}` : []));
  const style: Record<string, string> = {};
  if (foreground !== undefined) style["--ink"] = cssColour(foreground);
  if (background !== undefined) style["--paper"] = cssColour(background);
  if (background !== undefined) names.push(foreground === undefined ? "ansi-paper" : "ansi-both");
  else if (foreground !== undefined) names.push("ansi-ink");
  return { class: names.join(" ") || undefined, style };
}
