// Conversion words that logback has only from some version on, or only with Spring Boot.
import { bootWordsOf } from "../../../shared/pattern/words.js";
import type { Problem } from "../../model/finding.js";
import { isAtLeast, isSurelyBefore } from "../build/versions.js";
import type { DeclaredPattern } from "./configuration.js";
import { misspelt } from "./spelling.js";
import type { Traced } from "./traced.js";

const LOGBACK_SINCE = new Map(
  Object.entries({ "1.3": "kvp ms micros sn sequenceNumber", "1.5.7": "maskedKvp", "1.5.25": "ep epoch" }).flatMap(
    ([version, words]) => words.split(" ").map((word) => [word, version]),
  ),
);

/** The release of Spring Boot that brought a word, and any that took it away. */
const BOOT_RELEASES = new Map<string, readonly [since: string, until?: string]>([
  ["applicationName", ["3.2", "4"]],
  ["correlationId", ["3.2"]],
  ["esb", ["3.4"]],
]);

export function bootHasWord(word: string, boot: string | undefined): boolean {
  const [since = "1", until] = BOOT_RELEASES.get(word) ?? [];
  return !isSurelyBefore(boot, since) && !(until !== undefined && isAtLeast(boot, until));
}

/** For a word that some logback set-up has, and that the configuration does not define itself. */
export function absentWordProblem(
  word: Traced,
  { libraries: { logback, boot } = {}, lacksBootWords }: DeclaredPattern,
  outcome: string,
): Problem | undefined {
  const since = LOGBACK_SINCE.get(word.text);
  if (since !== undefined && isSurelyBefore(logback, since))
    return misspelt(word, `%${word.text} came with logback ${since} and the build has ${logback!}, ${outcome}.`);
  if (!bootWordsOf("logback").includes(word.text)) return undefined;
  if (!bootHasWord(word.text, boot)) return misspelt(word, `Spring Boot ${boot!} has no %${word.text}, ${outcome}.`);
  if (!lacksBootWords) return undefined;
  const message = `%${word.text} is defined in Spring Boot's defaults.xml, which is not included, ${outcome}.`;
  return { ...misspelt(word, message), fixes: lacksBootWords.fixes };
}
