import { isPrintedAs } from "../templates/logger-names.js";

const depthOf = (name: string): number => name.split(".").length;

/**
 * Which of a program's loggers, `known`, a name in its log can stand for. For a package such as `c.e.r`, the `printed`
 * loggers below it say which of all the packages with those initials is meant.
 */
export function wholeLoggers(name: string, printed: readonly string[], known: readonly string[]): string[] {
  const members = printed.filter((each) => each === name || each.startsWith(`${name}.`));
  const found = (members.length > 0 ? members : [name]).flatMap((member) => {
    const wholes = known.includes(member) ? [member] : known.filter((whole) => isPrintedAs(whole, member));
    const below = depthOf(member) - depthOf(name);
    return wholes.map((whole) => whole.split(".", depthOf(whole) - below).join("."));
  });
  return [...new Set(found)].sort();
}
