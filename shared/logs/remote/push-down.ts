// Turns an expression into the documents that surely pass and those that surely fail. All others are fetched and judged here.
import type { LogEvent } from "../../event/event.js";
import { mayGive } from "../query/arguments.js";
import { type Comparison, EVERYTHING, type Expression, type ValueComparison } from "../query/expression.js";
import { compileLimitedFilter } from "../query/time-limit.js";
import { ARGUMENT_PREFIX, FIELD_PREFIX, isBuiltIn, isOfException, propertyPath } from "../query/key-names.js";
import { valueJudge } from "../query/value-test.js";
import type { Shape } from "../templates/catalog.js";
import { literalsToMatch } from "../templates/fit.js";
import { ALL, allOf, anyOf, between, type Dsl, exists, noneOf, NOTHING } from "./dsl.js";
import { isNameKey, type Listed, listNames, type NameKey, withNames } from "./names.js";
import { withLiterals, withText, withValue } from "./narrow.js";
import type { Survey } from "./survey.js";
import { type Question, rangeOf, type Target } from "./target.js";

export interface Split {
  readonly passing: Dsl;
  readonly failing: Dsl;
}

interface Pushing {
  readonly target: Target;
  readonly survey: Survey;
  readonly question: Question;
  readonly lists: Map<NameKey, Promise<Listed[]>>;
}

const UNPUSHED: Split = { passing: NOTHING, failing: NOTHING };
const MAX_SHAPES = 30;
/** The engines allow 1,024 clauses, and the rest of the query needs some. */
const MAX_CLAUSES = 700;
const CLAUSE = /\{"(?:exists|terms|range|wildcard|regexp|match)":/g;

const narrowedTo = (possible: Dsl): Split => ({ passing: NOTHING, failing: noneOf([possible]) });

async function byName(key: NameKey, leaf: Expression, { target, survey, question, lists }: Pushing): Promise<Split> {
  const part = survey.part(key);
  if (!lists.has(key)) lists.set(key, listNames(target, part, rangeOf(target, question), question.signal));
  const listed = await lists.get(key)!;
  const filter = compileLimitedFilter(leaf);
  const passes = (event: LogEvent): boolean => filter.passes({ raw: "", event });
  return {
    passing: withNames(key, part, listed, passes),
    failing: withNames(key, part, listed, (event) => !passes(event)),
  };
}

function byTime(operator: ">=" | "<=", value: number, { target, survey }: Pushing): Split {
  const where = survey.part("time").carriers[0]?.where ?? NOTHING;
  const range = operator === ">=" ? between(target.timeField, value) : between(target.timeField, undefined, value);
  return { passing: allOf([where, range]), failing: allOf([where, noneOf([range])]) };
}

const withShapes = (survey: Survey, shapes: readonly Shape[]): Dsl =>
  shapes.length > MAX_SHAPES ? ALL : anyOf(shapes.map((shape) => withLiterals(survey, literalsToMatch(shape))));

/** A key that is not built in is a field, or else an argument of the record's statement. */
function byField(comparison: ValueComparison, { survey, question }: Pushing): Split {
  const { name } = comparison;
  const bare = [FIELD_PREFIX, ARGUMENT_PREFIX].flatMap((prefix) =>
    name.startsWith(prefix) ? name.slice(prefix.length) : [],
  );
  const names = [name, ...bare];
  const shapes = (question.templates?.statements.shapes() ?? []).filter((shape) =>
    shape.names.some((argument) => names.some((each) => mayGive(argument, propertyPath(each)))),
  );
  // The engine does not know that a document has an empty list or object.
  const takesEmpty = [[], "{}"].some(valueJudge(comparison));
  const inFields = names.flatMap((each): Dsl[] => {
    const fields = survey.pathsOf(each);
    if (!fields || takesEmpty) return [ALL];
    // A field that is not mapped yet may be in documents that come later.
    return fields.length > 0 ? fields.map((field) => withValue(field, comparison)) : [mayHave(each)];
  });
  return narrowedTo(anyOf([...inFields, withShapes(survey, shapes)]));
}

/** The engine reads a star in a field's name as a pattern, and refuses an empty name or one of its own. */
const mayHave = (name: string): Dsl => (/^[^_*][^*]*$/.test(name) ? exists(name) : ALL);

function byValue(comparison: ValueComparison, pushing: Pushing): Split {
  const { name, operator, values } = comparison;
  const { survey } = pushing;
  if (!isBuiltIn(name)) return byField(comparison, pushing);
  if (name === "marker") return { passing: NOTHING, failing: survey.part("markers").lacking };
  if ((name !== "message" && name !== "template") || (operator !== "=" && operator !== ":")) return UNPUSHED;
  // A template's holes have no letters, so its text gives the words of its literals.
  return narrowedTo(anyOf(values.map(({ text }) => withLiterals(survey, [text]))));
}

function byComparison(comparison: Comparison, pushing: Pushing): Split {
  const { survey, question } = pushing;
  switch (comparison.key) {
    case "time":
      return byTime(comparison.operator, comparison.value, pushing);
    case "marker":
      return { passing: NOTHING, failing: survey.part("markers").lacking };
    case "exception":
      return withoutError(survey);
    case "statement": {
      const statements = question.templates?.statements;
      return narrowedTo(
        withShapes(
          survey,
          comparison.values.flatMap((key) => statements?.statement(key)?.shapes ?? []),
        ),
      );
    }
    case "value":
      return isOfException(comparison.name) ? withoutError(survey) : byValue(comparison, pushing);
    default:
      return UNPUSHED;
  }
}

const withoutError = (survey: Survey): Split => ({ passing: NOTHING, failing: survey.part("error").lacking });

async function split(expression: Expression, pushing: Pushing): Promise<Split> {
  if (expression.kind === "not") {
    const { passing, failing } = await split(expression.part, pushing);
    return { passing: failing, failing: passing };
  }
  if (expression.kind === "text")
    return expression.isRegex || pushing.question.follow
      ? UNPUSHED
      : narrowedTo(withText(pushing.target.mapping, pushing.survey, expression.text));
  if (expression.kind === "compare") {
    const key = expression.key === "value" ? expression.name : expression.key;
    return isNameKey(key) ? byName(key, expression, pushing) : byComparison(expression, pushing);
  }
  const parts = await Promise.all(expression.parts.map((part) => split(part, pushing)));
  const [passing, failing] = [parts.map((part) => part.passing), parts.map((part) => part.failing)];
  return expression.kind === "and"
    ? { passing: allOf(passing), failing: anyOf(failing) }
    : { passing: anyOf(passing), failing: allOf(failing) };
}

export async function pushDown(target: Target, survey: Survey, question: Question): Promise<Split> {
  const whole = await split(question.expression ?? EVERYTHING, { target, survey, question, lists: new Map() });
  const clausesOf = (query: Dsl): number => JSON.stringify(query).match(CLAUSE)?.length ?? 0;
  const failing = clausesOf(whole.failing) <= MAX_CLAUSES ? whole.failing : NOTHING;
  const passing = clausesOf(failing) + clausesOf(whole.passing) <= MAX_CLAUSES ? whole.passing : NOTHING;
  return { passing: allOf([survey.plain, passing]), failing: allOf([survey.plain, failing]) };
}
