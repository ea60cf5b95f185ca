// Fills ordinary tables. The engine counts the documents that it can judge exactly, and the others are fetched.
import { formatCount } from "../../util/numbers.js";
import { and, compare, EVERYTHING } from "../query/expression.js";
import { fieldsFor } from "../query/field-columns.js";
import { compileLimitedFilter } from "../query/time-limit.js";
import { FIELD_PREFIX, isBuiltIn } from "../query/key-names.js";
import { keysAskedBy, LIMITS, type Plan } from "../query/statistics/plan.js";
import { columnsFor, type Counted, Table } from "../query/statistics/table.js";
import { ALL, allOf, anyOf, type Dsl, exists, noneOf, NOTHING } from "./dsl.js";
import { countable, isNameKey, listNames, readName, withNames } from "./names.js";
import { pushDown } from "./push-down.js";
import { forwards } from "./records.js";
import { type Survey, surveyOf } from "./survey.js";
import { aggregate, type Bucket, bucketsOf, type Question, rangeOf, stepsOfTime, type Target } from "./target.js";

export class ScanLimitError extends Error {
  constructor(readonly records: number) {
    super(`The index cannot count this by itself, and ${formatCount(records)} records would have to be fetched`);
  }
}

/** How the engine can group by one key. */
interface Grouping {
  readonly key: string;
  /** A document has its value in the first of these that it has. */
  readonly fields: readonly string[];
  readonly where: Dsl;
}

interface Tallying {
  readonly target: Target;
  readonly survey: Survey;
  readonly question: Question;
}

/** Every time zone's hours and days start at a multiple of this. */
const QUARTER_HOUR = 900_000;
const MAX_TERMS = 10_000;
const NO_VALUE = "\0none";

const commonDivisor = (left: number, right: number): number =>
  right === 0 ? left : commonDivisor(right, left % right);

async function groupingOf(key: string, { target, survey, question }: Tallying): Promise<Grouping> {
  if (key === "marker") return { key, fields: [], where: survey.part("markers").lacking };
  if (isBuiltIn(key) && !isNameKey(key)) return { key, fields: [], where: NOTHING };
  const part = isNameKey(key)
    ? survey.part(key)
    : survey.textField(key.startsWith(FIELD_PREFIX) ? key.slice(FIELD_PREFIX.length) : key);
  const carriers = countable(part);
  const fields = carriers.map(({ field }) => field.keyword!.path);
  // Only a level's name tells whether it is one.
  const told =
    key === "level"
      ? withNames(key, part, await listNames(target, part, rangeOf(target, question), question.signal), () => true)
      : anyOf([...carriers.map(({ where }, at) => allOf([where, exists(fields[at]!)])), part.lacking]);
  // A document with two of the fields is left to the reader, unless the first is the one that it would take.
  const isFirst = carriers.map(({ where }, at) => allOf([where, noneOf(fields.slice(0, at).map(exists))]));
  return { key, fields, where: allOf([told, fields.length > 1 ? anyOf([...isFirst, part.lacking]) : ALL]) };
}

/** The engine is quickest at the values of one field. Undefined if there are too many for that. */
async function termsOf(
  { target, question }: Tallying,
  query: Dsl,
  field: string,
): Promise<{ buckets: Bucket[]; total: number } | undefined> {
  const { total, aggregations } = await aggregate<
    { all?: { sum_other_doc_count: number; buckets: { key: string; doc_count: number }[] } } | undefined
  >(target, query, { all: { terms: { field, size: MAX_TERMS, missing: NO_VALUE } } }, question.signal);
  const { buckets = [], sum_other_doc_count: others = 0 } = aggregations?.all ?? {};
  if (others > 0) return undefined;
  return {
    total,
    buckets: buckets.map(({ key, doc_count: count }) => ({ key: [key === NO_VALUE ? null : key], count })),
  };
}

/** Undefined if a document is in several, as one with a list is, or if there are more than a table would keep. */
async function bucketsFor(
  tallying: Tallying,
  query: Dsl,
  fields: readonly string[],
  step: number | undefined,
): Promise<Bucket[] | undefined> {
  const { target, question } = tallying;
  const countAll = async (): Promise<number> => (await aggregate(target, query, {}, question.signal)).total;
  if (fields.length === 0 && !step) return [{ key: [], count: await countAll() }];
  const terms = fields.length === 1 && !step ? await termsOf(tallying, query, fields[0]!) : undefined;
  const buckets = terms?.buckets ?? [];
  if (!terms) {
    const sources = [
      ...fields.map((field) => ({ terms: { field, missing_bucket: true } })),
      ...(step ? [stepsOfTime(target, step)] : []),
    ];
    for await (const bucket of bucketsOf(target, query, { sources, hasTimes: step !== undefined }, question.signal))
      if (buckets.push(bucket) > LIMITS.groups) return undefined;
  }
  // Counted afterwards, a growing index has no fewer documents than were grouped.
  const total = terms?.total ?? (await countAll());
  return buckets.reduce((sum, { count }) => sum + count, 0) <= total ? buckets : undefined;
}

function rowOf(
  { key: names, count, first, last }: Bucket,
  groupings: readonly Grouping[],
  { stepOf }: Plan,
): Counted | undefined {
  const values: unknown[] = stepOf ? [stepOf(first!)] : [];
  if (stepOf && stepOf(last!) !== values[0]) return undefined;
  let at = 0;
  for (const { key, fields } of groupings) {
    const name = names.slice(at, (at += fields.length)).find((each) => each !== null) as string | undefined;
    const value = name !== undefined && isNameKey(key) ? readName(key, name) : name;
    if (name !== undefined && value === undefined) return undefined;
    values.push(value);
  }
  return { values, count, first, last };
}

/** Adds what the engine can count of `passing` to the table, and gives the documents that those were. */
async function countThere(table: Table, tallying: Tallying, passing: Dsl, every: number | undefined): Promise<Dsl> {
  const { plan } = table;
  const { by, measures, ofErrors, stepOf, chartStep } = plan;
  // The engine's sums are of what it made of the values, such as 12 of 12.7, and its percentiles are estimates.
  if (passing === NOTHING || ofErrors || measures.some(({ kind }) => kind !== "count") || (stepOf && !every))
    return NOTHING;
  const steps = [...(stepOf ? [every!, stepOf(0) % every! || every!] : []), ...(chartStep ? [chartStep] : [])].map(
    Math.abs,
  );
  // Local days and hours move with daylight saving.
  if (stepOf && every! > QUARTER_HOUR && stepOf(Date.now()) % every! !== 0) steps.push(QUARTER_HOUR);
  const step = steps.length > 0 ? steps.reduce(commonDivisor) : undefined;
  const groupings = await Promise.all(by.map((key) => groupingOf(key, tallying)));
  const timed = step ? (tallying.survey.part("time").carriers[0]?.where ?? NOTHING) : ALL;
  const counted = allOf([passing, timed, ...groupings.map(({ where }) => where)]);
  if (counted === NOTHING) return NOTHING;
  const query = allOf([rangeOf(tallying.target, tallying.question), counted]);
  const buckets = await bucketsFor(
    tallying,
    query,
    groupings.flatMap(({ fields }) => fields),
    step,
  );
  const rows = buckets?.filter(({ count }) => count > 0).map((bucket) => rowOf(bucket, groupings, plan));
  if (!rows?.every((row) => row !== undefined)) return NOTHING;
  for (const row of rows) table.addCounted(row);
  return counted;
}

/** `every` is the length of the steps that a plan's `stepOf` gives. Without it they are counted here. */
export async function tablesOf(
  target: Target,
  given: Question,
  plans: readonly Plan[],
  every?: number,
): Promise<Table[]> {
  const isOfErrors = plans.every(({ ofErrors }) => ofErrors);
  const expression = and([
    given.expression ?? EVERYTHING,
    ...(isOfErrors ? [compare({ key: "exception", operator: "has" })] : []),
  ]);
  const question = { ...given, expression };
  const { templates, maxScanned, signal } = question;
  const filter = compileLimitedFilter(expression, templates);
  const survey = await surveyOf(target, question);
  const { passing, failing } = await pushDown(target, survey, question);
  const tables = plans.map((plan) => new Table(plan, templates));
  const counted = await Promise.all(
    tables.map((table) => countThere(table, { target, survey, question }, passing, every)),
  );

  // Tables that have the same documents left share one reading of them.
  const left = counted.map((own) => allOf([rangeOf(target, question), noneOf([failing, own])]));
  for (const [text, query] of new Map(left.map((each) => [JSON.stringify(each), each]))) {
    const { total } = await aggregate(target, query, {}, signal);
    if (total === 0) continue;
    if (total > (maxScanned ?? Infinity)) throw new ScanLimitError(total);
    const own = tables.filter((_, at) => JSON.stringify(left[at]) === text);
    const columns = own.flatMap(({ plan }) => columnsFor(plan));
    const fields = fieldsFor(own.flatMap(({ plan }) => keysAskedBy(plan)));
    for await (const { block, selection } of forwards(
      target,
      { query, filter, syntax: survey.syntax },
      { columns, fields, signal },
    ))
      if (block) for (const table of own) table.add(block, selection!);
  }
  return tables;
}
