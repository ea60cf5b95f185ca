import { fillTemplate } from "../../shared/event/template.js";
import type { Shape } from "../../shared/logs/templates/catalog.js";
import { distinctBy } from "../model/distinct.js";
import type { Backend } from "../model/settings.js";
import type { LogStatement, MessagePart, Value, WrittenPlaceholder } from "../model/statement.js";
import { dialectsOf } from "../rules/dialect.js";
import { HOLE } from "../rules/message-text.js";
import { printingOf } from "../rules/printing.js";

/** Stands for an argument, as `HOLE` does for a value in the message itself. */
const ARGUMENT = "\uFFFB";
const MAX_NAME_LENGTH = 80;

/** A value, and the way in which it gets into the message. */
export interface PrintedValue {
  readonly value: Value;
  /** Absent when it is joined to the text. */
  readonly placeholder?: WrittenPlaceholder;
  /** What is printed is an element of it. */
  readonly isSpread?: boolean;
  readonly mayBeLog4j?: boolean;
}

export interface FilledShape {
  readonly shape: Shape;
  /** One for each of the shape's names. */
  readonly printed: readonly (PrintedValue | undefined)[];
}

const nameOf = ({ source }: Value): string => source.replace(/\s+/g, " ").slice(0, MAX_NAME_LENGTH);

function shapesOfVariant(
  statement: LogStatement,
  parts: readonly MessagePart[],
  backend: Backend | undefined,
): FilledShape[] {
  const dialects = dialectsOf(statement, backend);
  const mayBeLog4j = dialects.some(({ syntax }) => syntax === "log4j2");
  return dialects.flatMap((dialect) => {
    const { template, values, wanted, trace } = printingOf(statement, parts, dialect);
    const last = statement.arguments.at(-1);
    // An array may fill every placeholder. A last argument of unknown type may be an exception, and leave its own unfilled.
    const spread =
      statement.spread && last ? [Array.from({ length: wanted }, (_, index) => values[index] ?? last)] : [];
    const asTrace =
      !trace && last?.type === "unknown" && dialect.takesThrowable === "always" && values.length === wanted
        ? [values.slice(0, -1)]
        : [];
    return [...(statement.spread === "certain" ? [] : [values]), ...spread, ...asTrace].map((given) => {
      const filled: PrintedValue[] = [];
      const placeholders = template.placeholders.filter(({ argument }) => argument < given.length).values();
      const fill = (value: Value, index: number): string => {
        const { start, end } = placeholders.next().value!;
        const constant = statement.identity?.constants?.[index];
        if (constant !== undefined) return constant;
        const placeholder = { syntax: template.syntax, written: template.text.slice(start, end) };
        const isSpread =
          value === last && given === spread[0] && (statement.spread === "certain" || wanted > values.length);
        filled.push({ value, placeholder, isSpread, mayBeLog4j });
        return ARGUMENT;
      };
      const text = fillTemplate(template, given, fill);
      const spliced: PrintedValue[] = parts.filter((part) => part.kind === "value");
      const printed = Array.from(text.matchAll(/[\uFFFB\uFFFC]/g), ([mark]) =>
        (mark === HOLE ? spliced : filled).shift(),
      );
      const primitives = printed.flatMap((each, index) => (each?.value.type === "primitive" ? [index] : []));
      const names = printed.map((each) => (each ? nameOf(each.value) : "…"));
      const shape = {
        literals: text.split(/[\uFFFB\uFFFC]/),
        names,
        primitives: primitives.length > 0 ? primitives : undefined,
      };
      return { shape, printed };
    });
  });
}

/** Each text that a statement can print, faults and all: a placeholder with no argument is printed as it is. */
export function filledShapesOf(statement: LogStatement, backend: Backend | undefined): FilledShape[] {
  const variants =
    statement.fluent === "unfinished" ? [] : (statement.identity?.variants ?? statement.message.variants);
  const shapes = variants.flatMap((parts) => shapesOfVariant(statement, parts, backend));
  return distinctBy(shapes, ({ shape }) => shape.literals.join("\0"));
}

export const shapesOf = (statement: LogStatement, backend: Backend | undefined): Shape[] =>
  filledShapesOf(statement, backend).map(({ shape }) => shape);
