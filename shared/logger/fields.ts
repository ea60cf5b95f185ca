import type { Field } from "../event/event.js";
import { isError, memberOf, standIn } from "../event/stand-in.js";

function hasFields(source: unknown): source is object {
  if (typeof source !== "object" || source === null) return false;
  try {
    return !(Symbol.iterator in source) && !isError(source) && standIn(source, "json") === source;
  } catch {
    return false;
  }
}

/**
 * An object's own properties as they are now. Anything else is kept whole under `value`: a list, a request, or an
 * object that chooses how it prints, and so may be hiding its properties.
 */
export function fieldsOf(source: unknown): Field[] {
  if (source === undefined || source === null) return [];
  return hasFields(source) ? Object.keys(source).map((key) => [key, memberOf(source, key)]) : [["value", source]];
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
