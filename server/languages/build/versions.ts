const partsOf = (version: string): number[] => version.split(".").map((part) => parseInt(part, 10) || 0);

export function compareVersions(left: string, right: string): number {
  const [ours, theirs] = [partsOf(left), partsOf(right)];
  return [0, 1, 2].map((index) => (ours[index] ?? 0) - (theirs[index] ?? 0)).find((difference) => difference) ?? 0;
}

/** False for an unknown version, as is `isBefore`. */
export const isAtLeast = (version: string | undefined, other: string): boolean =>
  version !== undefined && compareVersions(version, other) >= 0;

export const isBefore = (version: string | undefined, other: string): boolean =>
  version !== undefined && compareVersions(version, other) < 0;

/** The same, but false where only a line such as `1.5.x` is known and `other` is in it. */
export const isSurelyBefore = (version: string | undefined, other: string): boolean =>
  isBefore(version?.replace(/\.x$/, ".999.999"), other);

/** Undefined for a range, a dynamic version or an unresolved property. */
export const fixedVersion = (version: string | undefined): string | undefined =>
  version !== undefined && /^\d+\.\d[\w.-]*$/.test(version) ? version : undefined;

/** Unknown if any of them is. */
export function highest(versions: readonly (string | undefined)[]): string | undefined {
  const known = versions.filter((version) => version !== undefined);
  return known.length === versions.length ? known.toSorted(compareVersions).at(-1) : undefined;
}

/** The value of the last step that `version` has reached. Steps are pairs of a first version and a value. */
export const stepAt = <T>(version: string | undefined, steps: readonly (readonly [string, T])[]): T | undefined =>
  steps.findLast(([first]) => isAtLeast(version, first))?.[1];

/** False only when both are written out, and differ. */
export const mayBeSame = (left: string | undefined, right: string | undefined): boolean =>
  left === right || fixedVersion(left) === undefined || fixedVersion(right) === undefined;
