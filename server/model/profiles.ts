// Spring's profile expressions, such as `dev | (test & !cloud)`. A comma between two of them means "or".
import type { Condition } from "./outline.js";

const TOKEN = /[!&|(),]|[^!&|(),]+/g;

const tokensOf = (expression: string): string[] =>
  (expression.match(TOKEN) ?? []).map((token) => token.trim()).filter((token) => token !== "");

export const profileNames = (expression: string): string[] =>
  tokensOf(expression).filter((token) => !"!&|(),".includes(token));

/** An open parenthesis, or the whole expression. */
interface Group {
  /** One of its finished alternatives holds. */
  any: boolean;
  /** All terms of the current alternative hold. */
  all: boolean;
  isNextNegated: boolean;
}

/** With no profile active, the one called `default` is. */
export function matchesProfiles(expression: string, active: readonly string[]): boolean {
  const groups: Group[] = [{ any: false, all: true, isNextNegated: false }];
  const take = (holds: boolean): void => {
    const group = groups.at(-1)!;
    group.all &&= holds !== group.isNextNegated;
    group.isNextNegated = false;
  };
  const tokens = tokensOf(expression);
  for (const token of tokens) {
    const group = groups.at(-1)!;
    if (token === "!") group.isNextNegated = !group.isNextNegated;
    else if (token === "(") groups.push({ any: false, all: true, isNextNegated: false });
    else if (token === "|" || token === ",") [group.any, group.all] = [group.any || group.all, true];
    else if (token === ")") {
      if (groups.length === 1) return false;
      groups.pop();
      take(group.any || group.all);
    } else if (token !== "&") take(active.length === 0 ? token === "default" : active.includes(token));
  }
  const whole = groups.at(-1)!;
  return tokens.length > 0 && (whole.any || whole.all);
}

/** Goes by the profiles alone, and not by what the condition calls `unknown`. */
export const holdsUnder = ({ profiles }: Condition, active: readonly string[]): boolean =>
  profiles.every((expression) => matchesProfiles(expression, active));

/** The plain ways to run a program that these conditions tell apart: with no profile, and with each one alone. */
export function singleProfiles(conditions: readonly Condition[]): string[][] {
  const names = new Set(conditions.flatMap(({ profiles }) => profiles.flatMap(profileNames)));
  return [[], ...Array.from(names, (name) => [name])];
}
