import type { Field } from "../event/event.js";
import { formatValue } from "../event/value.js";

function read(source: object, key: string): unknown {
  try {
    return (source as Record<string, unknown>)[key];
  } catch (error) {
    return `[FAILED getter: ${formatValue(error)}]`;
  }
}

/** An object's own properties as they are now. Anything else is kept under `value`, since logging never throws. */
export function fieldsOf(source: unknown): Field[] {
  if (source === undefined || source === null) return [];
  if (typeof source !== "object" || Symbol.iterator in source) return [["value", source]];
  return Object.keys(source).map((key) => [key, read(source, key)]);
}

/** Both lists in order. A key of the second replaces the same key of the first. */
export function joinFields(
  first: readonly Field[] | undefined,
  second: readonly Field[] | undefined,
): readonly Field[] | undefined {
  if (second === undefined || second.length === 0) return first;
  if (first === undefined) return second;
  return [...first.filter(([key]) => !second.some(([other]) => other === key)), ...second];
}
