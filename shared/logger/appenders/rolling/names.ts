// A `fileNamePattern`: from a period and an index to a file's name, and back.
import { resolve } from "node:path";
import { type DateFormat, dateFormatOf, parseDatePattern } from "../../../pattern/date.js";
import { parsePattern } from "../../../pattern/parse.js";
import { dateFormatter, zoneOf } from "../../../pattern/print/date.js";
import { dateSource } from "../../../pattern/read/date.js";
import type { Conversion, Literal } from "../../../pattern/tree.js";
import { escapeRegex } from "../../../util/regex.js";
import { periodsOf, type PeriodStart, wallTimeOf } from "./periods.js";

export interface Place {
  readonly period: number;
  readonly index: number;
}

export interface Names {
  /** The deepest folder that holds every archive. */
  readonly folder: string;
  /** How many folders lie between it and an archive. */
  readonly depth: number;
  readonly hasIndex: boolean;
  readonly isCompressed: boolean;
  /** The period of an instant, or the one so many periods later. */
  periodAt(time: number, later?: number): number;
  /** Without `.gz`. */
  pathOf(place: Place): string;
  /** For a name below `folder`, without `.gz`. Nothing unless the pattern gives exactly this name. */
  placeOf(name: string): Place | undefined;
}

interface Part {
  print(place: Place): string;
  readonly source: string;
  /** What each group of `source` holds: a date letter, or `i`. */
  readonly letters: readonly string[];
}

const UTC = { text: "Z", start: 0, end: 0 };
/** An afternoon, and days whose week belongs to another year. */
const PROBES = [Date.UTC(2023, 10, 23, 17, 43, 51), Date.UTC(2024, 11, 31), Date.UTC(2022, 0, 1)];

const isDate = (node: Literal | Conversion): node is Conversion =>
  node.kind === "conversion" && (node.word === "d" || node.word === "date");
const isAuxiliary = ({ options }: Conversion): boolean => options.slice(1).some(({ text }) => /^aux$/i.test(text));

function formatOf(date: Conversion): DateFormat {
  const zone = date.options.slice(1).find(({ text }) => !/^aux$/i.test(text));
  return {
    tokens: date.options[0]?.text ? dateFormatOf(date, "logback").tokens : parseDatePattern("yyyy-MM-dd"),
    zone,
  };
}

function partOf(node: Literal | Conversion): Part {
  if (node.kind === "literal") return { print: () => node.text, source: escapeRegex(node.text), letters: [] };
  if (node.word === "i" && !node.children) {
    const width = node.modifier?.min ?? 0;
    return { print: ({ index }) => `${index}`.padStart(width, "0"), source: String.raw`(\d{1,15})`, letters: ["i"] };
  }
  if (!isDate(node) || node.children) throw new Error(`a file's name takes %d and %i, not %${node.word}`);
  const { tokens } = formatOf(node);
  const letters = tokens.flatMap((token) => (token.kind === "field" ? [token.letter] : []));
  const unfit = letters.find((letter) => "SnzZXxV".includes(letter));
  if (unfit) throw new Error(`the date letter "${unfit}" cannot be in a file's name`);
  const format = dateFormatter({ tokens, zone: UTC });
  const sources = tokens.map((token) => `(${token.kind === "field" ? "" : "?:"}${dateSource({ tokens: [token] })})`);
  return { print: ({ period }) => format(period), source: sources.join(""), letters };
}

function reader(parts: readonly Part[], print: Part["print"], startOf: PeriodStart): Names["placeOf"] {
  const expression = new RegExp(`^${parts.map(({ source }) => source).join("")}$`, "u");
  const letters = parts.flatMap((part) => part.letters);
  return (name) => {
    const match = expression.exec(name);
    if (!match) return undefined;
    const fields = Object.fromEntries(letters.map((letter, at) => [letter, match[at + 1]]));
    const place = { period: startOf(wallTimeOf(fields)), index: Number(fields.i ?? 0) };
    return !Number.isNaN(place.period) && print(place) === name ? place : undefined;
  };
}

/** A relative pattern starts at `base`. */
export function readNames(written: string, base: string): Names {
  if (/\.(?:zip|xz)$/.test(written)) throw new Error("the only compression is .gz");
  if (written.includes("${")) throw new Error("${…} is not replaced here: write the value itself");
  const pattern = written.replaceAll("\\", "/").replace(/\.gz$/, "");
  const nameStart = pattern.lastIndexOf("/", pattern.indexOf("%")) + 1;
  const folder = resolve(base, pattern.slice(0, nameStart));
  const nodes = parsePattern(pattern.slice(nameStart).replaceAll(")", "\\)"));
  const parts = nodes.map(partOf);
  const [date, another] = nodes.filter(isDate).filter((node) => !isAuxiliary(node));
  if (!date) throw new Error("expected a %d, as in app.%d.%i.log");
  if (another) throw new Error("only one %d sets the period: mark the others, as in %d{yyyy/MM, aux}");

  const format = formatOf(date);
  const zone = zoneOf(format.zone);
  const startOf = periodsOf(format.tokens);
  const print = (place: Place): string => parts.map((part) => part.print(place)).join("");
  const placeOf = startOf && reader(parts, print, startOf);
  const readsBack = (period: number): boolean => placeOf?.(print({ period, index: 10 }))?.period === period;
  if (!placeOf || !PROBES.every((wall) => readsBack(startOf(wall))))
    throw new Error("the date must tell each period from all others, as yyyy-MM-dd, yyyy-MM-dd_HH and YYYY-ww do");
  return {
    folder,
    depth: print({ period: 0, index: 0 }).split("/").length - 1,
    hasIndex: parts.some(({ letters }) => letters.includes("i")),
    isCompressed: written.endsWith(".gz"),
    periodAt: (time, later) => startOf(time + zone.offset(time) * 60_000, later),
    pathOf: (place) => resolve(folder, print(place)),
    placeOf,
  };
}
