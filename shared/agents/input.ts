// Checks a call against its tool's schema. VS Code passes on whatever a model wrote, and a misspelt filter must not pass for none.
import { clip, Refusal } from "./answer.js";

interface Property {
  readonly type: string;
  readonly enum?: readonly string[];
  readonly minimum?: number;
  readonly maximum?: number;
  readonly maxItems?: number;
}

/** A member of `languageModelTools` in the manifest, which is the one place that describes the tools. */
export interface ToolDefinition {
  readonly name: string;
  readonly displayName: string;
  readonly modelDescription: string;
  readonly inputSchema: {
    readonly properties: Readonly<Record<string, Property | undefined>>;
    readonly required?: readonly string[];
  };
}

/** What the value has to be, if it is not. */
function faultOf(value: unknown, property: Property): string | undefined {
  const { type, enum: choices, minimum = -Infinity, maximum = Infinity, maxItems = Infinity } = property;
  if (choices) return choices.includes(value as string) ? undefined : `one of ${choices.join(", ")}`;
  if (type === "array") {
    if (!Array.isArray(value) || value.some((each) => typeof each !== "string")) return "an array of strings";
    return value.length > maxItems ? `at most ${maxItems} strings` : undefined;
  }
  if (type !== "integer") return typeof value === type ? undefined : `a ${type}`;
  if (typeof value !== "number" || !Number.isSafeInteger(value)) return "a whole number";
  return value < minimum ? `at least ${minimum}` : value > maximum ? `at most ${maximum}` : undefined;
}

/** Some models write null for what they leave out. */
export function checkedInput({ inputSchema: { properties, required = [] } }: ToolDefinition, input: unknown): object {
  const given = Object.entries(input ?? {}).filter(([, value]) => value !== null && value !== undefined);
  for (const [name, value] of given) {
    const property = Object.hasOwn(properties, name) ? properties[name] : undefined;
    if (!property)
      throw new Refusal(
        `There is no input "${clip(name, 50)}". This tool takes: ${Object.keys(properties).join(", ")}.`,
      );
    const fault = faultOf(value, property);
    if (fault) throw new Refusal(`"${name}" must be ${fault}.`);
  }
  const missing = required.find((name) => !given.some(([key]) => key === name));
  if (missing) throw new Refusal(`"${missing}" is required.`);
  return Object.fromEntries(given);
}
