import type { LogEvent } from "../../../shared/event/event.js";
import { parsePattern } from "../../../shared/pattern/parse.js";
import { patternLayout } from "../../../shared/pattern/print/layout.js";
import { type Conversion, conversionsOf, type Dialect, PatternError } from "../../../shared/pattern/tree.js";
import { type Meaning, meaningOf } from "../../../shared/pattern/words.js";
import { applyEdits } from "../../model/finding.js";
import type { LoggingFacts } from "../../model/facts.js";
import { contains, type Span } from "../../model/statement.js";
import type { DeclaredPattern } from "./configuration.js";
import { tolerated } from "./pattern-problems.js";
import { UNKNOWN } from "./traced.js";

const CLASS = "com.example.shop.OrderService";

/** For what a layout would take from this process, and not from the event. */
const SAMPLES: Partial<Record<Meaning, string>> = {
  method: "pay",
  file: "OrderService.java",
  line: "87",
  location: `${CLASS}.pay(OrderService.java:87)`,
  caller: `Caller+0 at ${CLASS}.pay(OrderService.java:87)`,
  relative: "1520",
  pid: "4711",
  threadId: "1",
  threadPriority: "5",
  ndc: "[]",
  nanos: "0",
  endOfBatch: "false",
  loggerClass: "org.apache.logging.log4j.spi.AbstractLogger",
  uuid: "5f0c2a9e-d701-11ee-8c90-0242ac120002",
};

/** The text to print in place of a conversion, if the layout cannot print it here. */
function standIn({ word, options }: Conversion, dialect: Dialect): string | undefined {
  const meaning = meaningOf(word, dialect);
  if (!meaning) return `‹${word}›`;
  if (meaning === "mdc" && /^[\w.-]+$/.test(options[0]?.text ?? "")) return `‹${options[0]!.text}›`;
  if (meaning === "property" || meaning === "applicationName") return `‹${options[0]?.text ?? word}›`;
  return SAMPLES[meaning];
}

/** Stand-ins become keys of the MDC, which keeps their widths. */
function render(text: string, dialect: Dialect): string {
  const mdc: Record<string, string> = {};
  let done = 0;
  const edits = conversionsOf(parsePattern(text, dialect)).flatMap((node) => {
    if (node.start < done) return [];
    const { wordStart: start, word, children } = node;
    const meaning = meaningOf(word, dialect);
    const wordSpan = { start, end: start + word.length };
    if (meaning === "class") return [{ span: wordSpan, text: "logger" }];
    // A regular expression from a file is not run, since it may take for ever. Nor is a colour shown.
    if (children && (meaning === "replace" || meaning === "springColour" || meaning === "style" || !meaning)) {
      const options = { start: (children.at(-1)?.end ?? wordSpan.end + 1) + 1, end: node.end };
      return [
        { span: wordSpan, text: "white" },
        { span: options, text: "" },
      ];
    }
    const sample = standIn(node, dialect);
    if (sample === undefined) return [];
    done = node.end;
    // Not enumerable, so that a bare `%X` does not list it.
    Object.defineProperty(mdc, `k${start}`, { value: sample });
    return [{ span: { start, end: node.end }, text: `X{k${start}}` }];
  });
  const event: LogEvent = {
    time: new Date(2025, 2, 14, 9, 26, 53, 589).getTime(),
    level: "INFO",
    logger: CLASS,
    thread: "main",
    message: "Order 42 was paid",
    mdc,
  };
  return patternLayout(applyEdits(text, edits), { dialect })(event, { colour: false });
}

/** A sample line as the pattern prints it, or nothing if too little of it is known. */
export function preview(pattern: DeclaredPattern): string | undefined {
  const { value, dialect } = pattern;
  if (!value.text.includes("%")) return undefined;
  try {
    const line = render(tolerated(value.text, dialect).replaceAll(UNKNOWN, "…"), dialect);
    return line.replaceAll("％", "%").trimEnd();
  } catch (error) {
    if (error instanceof PatternError) return undefined;
    throw error;
  }
}

/** A sample line for each pattern, where it is used and at those of the `definitions` that it is made of. */
export function previewsOf(
  patterns: readonly DeclaredPattern[],
  definitions: readonly Span[],
): NonNullable<LoggingFacts["previews"]> {
  return patterns.flatMap((pattern) => {
    const line = preview(pattern);
    const { text: value, origins } = pattern.value;
    const sources = definitions.filter((span) =>
      origins.some((at, index) => value[index] === "%" && contains(span, at)),
    );
    return line ? [pattern.span, ...sources].map((span) => ({ span, text: line })) : [];
  });
}
