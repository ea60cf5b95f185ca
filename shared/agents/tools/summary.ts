import { LEVELS } from "../../event/level.js";
import { writeKey } from "../../logs/query/typing.js";
import type { Row, Summary } from "../../logs/session/api.js";
import type { StatisticsRow, Templates, TemplateUse } from "../../logs/session/questions.js";
import { counted, formatCount } from "../../util/numbers.js";
import { type Answer, clip, fit, PAGE_CHARACTERS, paging } from "../answer.js";
import { type Call, poll, type Subject, withLog } from "../asking.js";
import { timeWriter, writeRecord } from "../wording.js";

type Part = "exceptions" | "problems" | "templates" | "keys";

interface Input {
  readonly log: string;
  readonly part?: Part;
  readonly offset?: number;
}

interface Section {
  readonly part: Part;
  readonly title: string;
  readonly rows: readonly string[];
  readonly total: number;
}

interface Page {
  readonly offset: number;
  readonly limit: number;
  readonly room: number;
}

type WriteTime = Awaited<ReturnType<typeof timeWriter>>;

const INDEX_SAMPLE = 2000;
const TEMPLATE_CHARACTERS = 200;
/** Rows in the whole summary, and in a page of one part. Each exception's example takes a search. */
const LIMITS: Record<Part, readonly [number, number]> = {
  exceptions: [4, 10],
  problems: [10, 40],
  templates: [8, 40],
  keys: [12, 100],
};

const severity = ({ level }: TemplateUse): number => (level ? LEVELS.indexOf(level) : -1);
const isProblem = (row: TemplateUse): boolean => severity(row) >= LEVELS.indexOf("WARN");

async function overview({ view, whole, finished }: Subject, writeTime: WriteTime): Promise<string> {
  const request = { by: [], measures: ["min(time)", "max(time)"], maxRows: 1 };
  const { rows } = await finished("counting", async () => ({ ...(await view.statistics(request)), notes: [] }));
  const [first, last] = rows[0]?.measures ?? [];
  const levels = [...LEVELS.toReversed(), "NONE" as const]
    .filter((level) => whole.levels[level] > 0)
    .map((level) => `${formatCount(whole.levels[level])} ${level === "NONE" ? "with no level" : level}`);
  const span = first === undefined ? "" : ` from ${writeTime(first)} to ${writeTime(last)}`;
  return `${counted(whole.total, "record")}${span}${levels.length > 0 ? ":" : ""} ${levels.join(", ")}`.trim() + ".";
}

/** Plain names come first: an argument's key may be any expression. */
async function keys({ view }: Subject, { offset, limit, room }: Page): Promise<Section> {
  await view.setQuery({});
  const seen = (await view.keys()).filter(({ kind, isSeen }) => kind !== "built-in" && isSeen);
  const names = seen.map(({ name, isNumber }) => clip(writeKey(name), 200) + (isNumber ? " (number)" : ""));
  names.sort((left, right) => Number(left.startsWith('"')) - Number(right.startsWith('"')));
  const rows = fit(names.slice(offset, offset + limit), (name) => name, room);
  return { part: "keys", title: "Keys of fields and arguments, from a sample", rows, total: names.length };
}

async function exceptions(call: Call, subject: Subject, writeTime: WriteTime, page: Page): Promise<Section> {
  const { view, finished } = subject;
  const request = { by: [], measures: [], ofErrors: true, maxRows: page.offset + page.limit };
  const { rows, groups } = await finished("grouping exceptions", () => view.statistics(request));
  const writePlace = call.places.write;

  async function describe({ values: [root, frame], count, first, last, where }: StatisticsRow): Promise<string> {
    await view.setQuery({ hasTrace: true, where });
    // The first match is enough, so the search is not waited for.
    const look = async (): Promise<{ summary: Summary; found: Row[] }> => ({
      summary: await view.summary(),
      found: await view.rows(0, 1),
    });
    const { found } = await poll(call.signal, look, (news) => news.found.length > 0 || !news.summary.progress);
    const times = first === last ? writeTime(first) : `${writeTime(first)} to ${writeTime(last)}`;
    const title = `${formatCount(count)}x ${clip(root ?? "(no type)", 150)}${frame ? ` at ${clip(frame, 200)}` : ""}`;
    const example = found
      .map((row) => `\n  ${subject.whole.index ? "e.g." : "first"}: ${writeRecord(row, writePlace)}`)
      .join("");
    return `${title}${first === undefined ? "" : `, ${times}`}${example}`;
  }

  const written: string[] = [];
  for (const row of rows.slice(page.offset)) written.push(await describe(row));
  const title = "Exceptions, by root cause and first application frame";
  return { part: "exceptions", title, rows: fit(written, (row) => row, page.room), total: groups };
}

/** An index has templates only for the matches that it lists, so its problems are fetched apart. */
async function templatesFor(
  { view, whole, filter, fetchUntil, finished }: Subject,
  part: Part,
): Promise<readonly TemplateUse[]> {
  await filter(whole.index && part === "problems" ? { where: "level >= warn" } : {});
  await fetchUntil(({ matched }) => matched >= INDEX_SAMPLE);
  const ask = async (): Promise<Templates> => {
    const work = await view.templates(0);
    return whole.index ? { ...work, notes: work.notes.map((note) => `Of the ${part}: ${note}`) } : work;
  };
  return (await view.templates((await finished("finding templates", ask)).groups)).rows;
}

function templateSection(call: Call, part: Part, all: readonly TemplateUse[], page: Page): Section {
  const isOfProblems = part === "problems";
  const own = all.filter((row) => isProblem(row) === isOfProblems);
  if (isOfProblems) own.sort((left, right) => severity(right) - severity(left));
  const writePlace = call.places.write;
  const write = ({ count, level, template, statement }: TemplateUse): string =>
    `${formatCount(count)}x ${level ?? "-"} ${clip(template, TEMPLATE_CHARACTERS)}${writePlace(statement ? [statement] : [])}`;
  return {
    part,
    title: isOfProblems ? "Templates of errors and warnings" : "Other templates",
    rows: fit(own.slice(page.offset, page.offset + page.limit), write, page.room),
    total: own.length,
  };
}

function linesOf({ part, title, rows, total }: Section): string[] {
  if (total === 0) return [`${title}: none`];
  return part === "keys" ? [`${title}: ${rows.join(", ")}`] : [`${title}:`, ...rows];
}

export function sumUp({ log, part, offset = 0 }: Input, call: Call): Promise<Answer> {
  const wants = (each: Part): boolean => part === undefined || part === each;
  const pageOf = (each: Part): Page => ({
    offset,
    limit: LIMITS[each][part ? 1 : 0],
    room: PAGE_CHARACTERS / (part ? 1 : 3),
  });
  return withLog(call, log, async (subject, { hasStatements }) => {
    const writeTime = await timeWriter(subject.view);
    const head = await overview(subject, writeTime);
    const sections = wants("exceptions") ? [await exceptions(call, subject, writeTime, pageOf("exceptions"))] : [];
    for (const each of (["problems", "templates"] as const).filter(wants))
      sections.push(templateSection(call, each, await templatesFor(subject, each), pageOf(each)));
    if (wants("keys")) sections.push(await keys(subject, pageOf("keys")));
    return {
      head,
      data: sections.flatMap(linesOf),
      tail: [
        ...sections.flatMap((each) => paging(each.part, offset, each.rows.length, each.total, `part "${each.part}", `)),
        ...(hasStatements ? [] : ["No logging statements are known in the workspace, so none is named."]),
      ],
    };
  });
}
