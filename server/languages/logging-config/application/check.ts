import { basename } from "node:path";
import { distinctPlaces } from "../../../model/distinct.js";
import type { LoggingFacts } from "../../../model/facts.js";
import type { Notice, Problem } from "../../../model/finding.js";
import { positionFinder } from "../../../model/line-index.js";
import { contains, type Span } from "../../../model/statement.js";
import { MAX_CONFIGURATION_REFERENCES, tooManyReferences } from "../../references.js";
import type { Libraries } from "../configuration.js";
import { isApplicationFile } from "../file-names.js";
import { lineSuppressions } from "../key-value-files.js";
import { preview } from "../preview.js";
import type { Context } from "./context.js";
import { type ApplicationFile, type Document, documentsWith, keyOf, type Property } from "./documents.js";
import { repeatedKeyProblems, withFixesFor, yamlFaults } from "./file-syntax.js";
import { ownConfigurationOf } from "./own-configuration.js";
import { resolve } from "./placeholders.js";
import { quarkusProblems } from "./quarkus-problems.js";
import { patternIn } from "./spring-layouts.js";
import { springProblems } from "./spring-problems.js";
import type { Surroundings } from "./surroundings.js";

type Findings = Pick<LoggingFacts, "configProblems" | "notices" | "previews">;

/** Loose enough for a misspelt key. */
const MAY_BE_LOGGING = /(?:^|\.)"?l\w{0,2}g\w{0,5}\./;
const IS_LAYOUT = /^logging\.pattern\.(?:console|file)$/;

/** Those that may be about logging, and that no later document replaces. */
function effectiveIn(file: ApplicationFile, document: Document): Property[] {
  const wanted = document.properties.filter(({ name }) => MAY_BE_LOGGING.test(name));
  const applying = wanted.length > 0 ? documentsWith(file, document) : [];
  const later = new Set(
    applying.slice(applying.indexOf(document) + 1).flatMap(({ properties }) => properties.map(keyOf)),
  );
  return wanted.filter((property) => !later.has(keyOf(property)));
}

function checkDocument(
  file: ApplicationFile,
  document: Document,
  surroundings: Surroundings,
  libraries: () => Libraries,
): Findings {
  const properties = effectiveIn(file, document);
  if (properties.length === 0) return {};
  const environment = surroundings.environmentOf(file, document);
  const borrowed: Span[] = [];
  const notices: Notice[] = [];
  const resolved: Context["resolved"] = (property) => {
    const result = resolve(property.value, environment.lookup, file.framework);
    borrowed.push(...result.borrowed);
    if (result.isCut)
      notices.push({ span: property.valueSpan, message: tooManyReferences(MAX_CONFIGURATION_REFERENCES) });
    return result;
  };
  const context: Context = { file, surroundings, environment, libraries: libraries(), resolved };
  const problems = (file.framework === "spring" ? springProblems : quarkusProblems)(properties, context);
  const previews = properties.flatMap((property) => {
    const isLayout = file.framework === "spring" && IS_LAYOUT.test(property.name);
    const pattern = isLayout ? patternIn(property, context, ownConfigurationOf(context)) : undefined;
    const text = pattern && preview(pattern);
    return text ? [{ span: property.valueSpan, text }] : [];
  });
  return { configProblems: problems.map((problem) => withFixesFor(problem, file, borrowed)), notices, previews };
}

/** An imported file of another name is not checked by itself, so its problems are shown where it is imported. */
function importedProblems(
  file: ApplicationFile,
  surroundings: Surroundings,
  libraries: () => Libraries,
  seen: Set<string>,
): Problem[] {
  const imports = file.documents.flatMap((document) => surroundings.importsOf(file, document));
  return imports.flatMap(({ path, span }) => {
    const other =
      path && !isApplicationFile(path) && !seen.has(path) ? surroundings.load(path, file.framework) : undefined;
    if (!other) return [];
    const { configProblems = [] } = checkApplicationFile(other, surroundings, libraries, seen.add(other.path));
    const silenced = lineSuppressions(other.text);
    const positionAt = positionFinder(other.text);
    return configProblems
      .filter((problem) => !silenced.some((it) => contains(it.span, problem.span)))
      .map(({ message, isLikely, span: { start } }) => ({
        span,
        message: `${basename(other.path)}:${positionAt(start).line + 1}: ${message}`,
        fixes: [],
        isLikely,
      }));
  });
}

export function checkApplicationFile(
  file: ApplicationFile,
  surroundings: Surroundings,
  libraries: () => Libraries,
  seen = new Set([file.path]),
): Findings {
  const isAboutLogging = /^[^#\n]*\blog(?:ging)?["']?[.:]/im.test(file.text);
  const faults = yamlFaults(file);
  if (faults) return isAboutLogging ? faults : {};
  const found = file.documents.map((document) => checkDocument(file, document, surroundings, libraries));
  const cut = {
    span: { start: 0, end: 0 },
    message: "The logging settings are checked only in part: the YAML nests too deeply, or its aliases hold too much.",
  };
  return {
    configProblems: [
      // A fault in a value is met once for each use.
      ...distinctPlaces([...repeatedKeyProblems(file), ...found.flatMap(({ configProblems = [] }) => configProblems)]),
      ...importedProblems(file, surroundings, libraries, seen),
    ],
    notices: distinctPlaces([
      ...(file.yaml?.isCut && isAboutLogging ? [cut] : []),
      ...found.flatMap(({ notices = [] }) => notices),
    ]),
    previews: found.flatMap(({ previews = [] }) => previews),
  };
}
