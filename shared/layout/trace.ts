import { ATTRIBUTES, COLOURS, painter } from "../ansi/style.js";
import { classifyTraceLine } from "../reader/trace.js";

const faint = painter({ attributes: ATTRIBUTES.dim });
const alarming = painter({ foreground: COLOURS.red, attributes: ATTRIBUTES.bold });

/** Frames of the platform and of common frameworks, and counts of omitted frames: seldom where the fault is. */
const BACKGROUND =
  /^\s*(?:\.\.\. |at (?:\S*\/)?(?:javax?|jakarta|jdk|sun|com\.sun|kotlinx?|scala|reactor|io\.netty|org\.(?:springframework|junit|hibernate|apache\.(?:catalina|coyote|tomcat)))\.)|[( ]node:|[\\/]node_modules[\\/]/;

/** Makes the exceptions and the application's own frames stand out. The text itself does not change. */
export function colourTrace(trace: string): string {
  return trace.split("\n").map(colourLine).join("\n");
}

function colourLine(line: string): string {
  if (line.includes("\x1b")) return line;
  const kind = classifyTraceLine(line);
  if (kind === undefined) return line;
  if (kind !== "frame") return alarming(line);
  return BACKGROUND.test(line) ? faint(line) : line;
}
