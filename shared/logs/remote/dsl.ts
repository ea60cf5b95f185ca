// The engine's queries, as data. No text of a user's is ever parsed as syntax there.

export type Dsl = Readonly<Record<string, unknown>>;

export const ALL: Dsl = { match_all: {} };
export const NOTHING: Dsl = { match_none: {} };

export function allOf(given: readonly Dsl[]): Dsl {
  const parts = given.filter((part) => part !== ALL);
  if (parts.includes(NOTHING)) return NOTHING;
  return parts.length > 1 ? { bool: { filter: parts } } : (parts[0] ?? ALL);
}

export function anyOf(given: readonly Dsl[]): Dsl {
  const parts = given.filter((part) => part !== NOTHING);
  if (parts.includes(ALL)) return ALL;
  return parts.length > 1 ? { bool: { should: parts, minimum_should_match: 1 } } : (parts[0] ?? NOTHING);
}

export function noneOf(parts: readonly Dsl[]): Dsl {
  const any = anyOf(parts);
  return any === ALL ? NOTHING : any === NOTHING ? ALL : { bool: { must_not: [any] } };
}

export const exists = (field: string): Dsl => ({ exists: { field } });

export const among = (field: string, values: readonly string[]): Dsl =>
  values.length > 0 ? { terms: { [field]: values } } : NOTHING;

/** Both instants are included. */
export function between(field: string, since?: number, until?: number): Dsl {
  if (since === undefined && until === undefined) return exists(field);
  // The end is open, so that a field with nanoseconds keeps all of the last millisecond.
  const gte = since === undefined ? undefined : String(Math.max(0, Math.ceil(since)));
  const lt = until === undefined ? undefined : String(Math.max(0, Math.floor(until) + 1));
  return { range: { [field]: { gte, lt, format: "epoch_millis" } } };
}
