// The patterns in Spring Boot's keys.
import type { Dialect } from "../../../../shared/pattern/tree.js";
import type { Problem } from "../../../model/finding.js";
import type { DeclaredPattern } from "../configuration.js";
import { patternProblems } from "../pattern-problems.js";
import { extent, join, slice, type Traced, traced } from "../traced.js";
import type { Context } from "./context.js";
import type { Property } from "./documents.js";
import type { OwnConfiguration } from "./own-configuration.js";
import { SPRING_KEYS } from "./spring-keys.js";
import { likely } from "./values.js";

/** logback is Spring Boot's own choice. */
export const dialectOf = ({ libraries: { backend } }: Pick<Context, "libraries">, own?: OwnConfiguration): Dialect =>
  backend === "logback" || backend === "log4j2" ? backend : (own?.dialect ?? "logback");

/** Spring Boot puts a date format into `%d{…}` as it is. */
function asDate(format: Traced): Traced {
  const { start, end } = extent(format);
  return join([traced("%d{", { start, end: start }), format, traced("}", { start: end, end })]);
}

/** A property as a pattern, if it is one or a part of one. */
export function patternIn(property: Property, context: Context, own: OwnConfiguration): DeclaredPattern | undefined {
  const kind = SPRING_KEYS.get(property.name)?.kind;
  const value = kind === "pattern" || kind === "date" ? context.resolved(property).value : undefined;
  if (!value?.text) return undefined;
  const words = Array.from(own.text.matchAll(/conversionWord\s*=\s*["']([^"']+)/gi), ([, word]) => word!);
  const mayAddWords =
    own.isUnseen || /<include\b(?![^>]*org\/springframework\/boot)|<contextListener\b|\bpackages\b/.test(own.text);
  return {
    dialect: dialectOf(context, own),
    value: kind === "date" ? asDate(value) : value,
    span: property.valueSpan,
    customWords: mayAddWords ? "any" : words,
    libraries: context.libraries,
  };
}

/** Patterns are often copied from logback's files, where a default follows `:-`. */
function strayDashProblems(property: Property, { resolved, file }: Context): Problem[] {
  return resolved(property)
    .defaults.filter(({ text }) => /^-[^\s\d-]/.test(text))
    .map((fallback) => {
      const span = extent(slice(fallback, 0, 1));
      return {
        span,
        message: 'In Spring a default follows ":" and not ":-", so this "-" is printed.',
        fixes: [{ title: 'Remove the "-"', edits: [{ span, text: "" }] }],
        // Tracing libraries give it a value.
        isLikely: file.text.endsWith("LOG_LEVEL_PATTERN:", span.start) || undefined,
      };
    });
}

export function layoutProblems(property: Property, context: Context, own: OwnConfiguration): Problem[] {
  const pattern = patternIn(property, context, own);
  if (!pattern) return [];
  const problems = patternProblems(pattern);
  // With no build to tell the library, what Log4j 2 would take is only likely to be wrong.
  const isSure = context.libraries.backend !== undefined || own.dialect !== undefined;
  const refusedByBoth = (isSure ? problems : patternProblems({ ...pattern, dialect: "log4j2" })).map(
    ({ span }) => span.start,
  );
  return [
    ...problems.flatMap((problem) => likely([problem], !refusedByBoth.includes(problem.span.start))),
    ...strayDashProblems(property, context),
  ];
}
