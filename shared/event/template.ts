export interface Placeholder {
  /** Offsets in the template's text. */
  readonly start: number;
  readonly end: number;
  /** The index of the argument that fills it. */
  readonly argument: number;
}

/** A message pattern, split up. The logger fills it, the analyzer counts it and the locator matches lines against it. */
export interface Template {
  readonly text: string;
  readonly syntax: TemplateSyntax;
  /** What prints around the placeholders, with escapes resolved: always one more than there are placeholders. */
  readonly literals: readonly string[];
  readonly placeholders: readonly Placeholder[];
}

/** Both write a placeholder as `{}`. They differ in how they read backslashes before one. */
export type TemplateSyntax = "slf4j" | "log4j2";

const BACKSLASH = 0x5c;

export function parseTemplate(text: string, syntax: TemplateSyntax = "slf4j"): Template {
  const literals: string[] = [];
  const placeholders: Placeholder[] = [];
  let literal = "";
  let from = 0;
  for (let start = text.indexOf("{}"); start >= 0; start = text.indexOf("{}", from)) {
    let backslashes = 0;
    while (text.charCodeAt(start - backslashes - 1) === BACKSLASH) backslashes++;
    // SLF4J looks at the last two backslashes only, and drops one. Log4j 2 reads the whole run in pairs.
    const escaped = syntax === "slf4j" ? backslashes === 1 : backslashes % 2 === 1;
    const dropped = syntax === "slf4j" ? Math.min(backslashes, 1) : Math.ceil(backslashes / 2);
    literal += text.slice(from, start - dropped);
    from = start + 2;
    if (escaped) {
      literal += "{}";
    } else {
      literals.push(literal);
      placeholders.push({ start, end: from, argument: placeholders.length });
      literal = "";
    }
  }
  literals.push(literal + text.slice(from));
  return { text, syntax, literals, placeholders };
}

/** The printed message. Once the values run out the libraries stop reading, so the rest prints as written, escapes too. */
export function fillTemplate<T>(
  { text, literals, placeholders }: Template,
  values: readonly T[],
  format: (value: T, index: number) => string = String,
): string {
  const filled = Math.min(values.length, placeholders.length);
  let message = "";
  for (let index = 0; index < filled; index++) message += literals[index]! + format(values[index]!, index);
  return message + (values.length > filled ? literals[filled]! : text.slice(placeholders[filled - 1]?.end ?? 0));
}
