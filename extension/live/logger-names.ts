// The source code tells a logger's name only roughly: `Shop.Till.class` names it `Shop$Till`, or `Till` by its simple name.

export const isSameLogger = (left: string, right: string): boolean =>
  left.replaceAll("$", ".") === right.replaceAll("$", ".");

/** Which of a program's loggers, `known`, a call can use. The first is the likeliest. */
export function loggersOfCall(name: string, known: readonly string[]): string[] {
  const same = known.filter((each) => isSameLogger(each, name));
  if (same.length > 0) return same;
  // A class that is not loaded yet has no logger, and takes the level when it is.
  const unloaded = name.replace(/(?<=(?:^|\.)[A-Z][^.]*)\.(?=[A-Z])/g, "$");
  return [...known.filter((each) => name.endsWith(`.${each}`) && /^[A-Z]/.test(each)), unloaded];
}
