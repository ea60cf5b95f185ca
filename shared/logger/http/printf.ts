import { isError } from "../../event/value.js";

interface Message {
  readonly template: string;
  readonly values: unknown[];
  readonly error?: Error;
}

/** Besides pino's placeholders, what would mean something in a template of ours. */
const SPECIAL = /%[sdifjoO%]|\{\}|\\/g;

function converted(placeholder: string, value: unknown): unknown {
  if (typeof value !== "number" && typeof value !== "string") return value;
  return placeholder === "%i" ? Math.floor(Number(value)) : /%[df]/.test(placeholder) ? Number(value) : value;
}

/** Turns pino's `"paid %d"` into `"paid {}"`. Surplus arguments are appended, but a last Error is left for the trace. */
export function fromPrintf(format: string, args: readonly unknown[]): Message {
  if (args.length === 0) return { template: format, values: [] };
  const rest = [...args];
  const values: unknown[] = [];
  const template = format.replace(SPECIAL, (found) => {
    if (found === "%%") return "%";
    const isPlaceholder = found.startsWith("%");
    if (isPlaceholder && rest.length === 0) return found;
    values.push(isPlaceholder ? converted(found, rest.shift()) : found);
    return "{}";
  });
  const error = isError(rest.at(-1)) ? (rest.pop() as Error) : undefined;
  return { template: template + " {}".repeat(rest.length), values: [...values, ...rest], error };
}
