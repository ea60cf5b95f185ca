// The values of some keys for many records of a block. A record is made only if nothing else can tell.
import type { LogEvent } from "../../../event/event.js";
import { LEVELS } from "../../../event/level.js";
import { instantOf } from "../../../event/time.js";
import { type Block, LEVEL_MASK, MAY_HAVE_MARKERS, MAY_HAVE_TRACE, type Selection } from "../../parse/block.js";
import { type FieldColumn, fieldAt, IS_NUMBER } from "../../parse/field-column.js";
import { recordAt } from "../../parse/record.js";
import { NO_NAME, UNLISTED } from "../../parse/tables.js";
import type { TemplateMatcher } from "../../templates/matcher.js";
import { fieldColumnOf } from "../field-columns.js";
import { isOfException } from "../key-names.js";
import { keyReader } from "../keys.js";

/** By index in the block. An id from zero up stands for the same value in all the blocks of a log. */
export interface KeyColumn extends FieldColumn {
  /** Where the id is `UNLISTED`. */
  readonly others: readonly unknown[];
}

/** As `keyReader` would give it. */
export const valueAt = (column: KeyColumn, index: number): unknown =>
  column.ids[index] === UNLISTED ? column.others[index] : fieldAt(column, index);

const NO_NUMBERS = new Float64Array(0);
const NO_NAMES: FieldColumn["names"] = { nameOf: () => undefined };
const LEVEL_NAMES: FieldColumn["names"] = { nameOf: (rank) => LEVELS[rank] };

const columnOf = (ids: Int32Array, names = NO_NAMES): FieldColumn => ({ ids, numbers: NO_NUMBERS, names });

const allUnlisted = ({ count }: Block): FieldColumn => columnOf(new Int32Array(count).fill(UNLISTED));

const withOthers = ({ ids, numbers, names }: FieldColumn, others: readonly unknown[]): KeyColumn => ({
  ids,
  numbers,
  names,
  others,
});

/** Of a block with one record. */
export const columnOfOne = (value: unknown): KeyColumn => withOthers(columnOf(Int32Array.of(UNLISTED)), [value]);

function levels({ count, columns: { marks } }: Block): FieldColumn {
  const ids = new Int32Array(count);
  for (let index = 0; index < count; index++) ids[index] = marks[index]! & LEVEL_MASK;
  return columnOf(ids, LEVEL_NAMES);
}

function absentWithout(flag: number, { count, columns: { marks } }: Block): FieldColumn {
  const ids = new Int32Array(count);
  for (let index = 0; index < count; index++) ids[index] = marks[index]! & flag ? UNLISTED : NO_NAME;
  return columnOf(ids);
}

/** A template's id may be negative, so the two signs take turns here. */
function minedTemplates(block: Block, templates: TemplateMatcher): FieldColumn {
  const ids = templates.columnOf(block).map((id) => (id < 0 ? 2 * ~id + 1 : 2 * id));
  return columnOf(ids, { nameOf: (id) => templates.textOf(id % 2 ? ~(id >> 1) : id >> 1) });
}

/** As much of a key's values as the block tells. */
function knownOf(key: string, block: Block, templates: TemplateMatcher | undefined): FieldColumn | undefined {
  if (key === "level") return levels(block);
  if (key === "origin" || ((key === "logger" || key === "thread") && block.filled.has(key)))
    return columnOf(block.columns[key], block.tables.names[key]);
  if (key === "marker") return absentWithout(MAY_HAVE_MARKERS, block);
  if (isOfException(key)) return absentWithout(MAY_HAVE_TRACE, block);
  // A stored block's records have been given their templates already.
  if (key === "template") return templates && block.identity && minedTemplates(block, templates);
  return fieldColumnOf(key, block, templates);
}

/** For each key, a column that has the values of the selected records. */
export type ValuesReader = (block: Block, selection: Selection) => KeyColumn[];

function hasUnlisted({ ids }: FieldColumn, { count }: Block): boolean {
  for (let index = 0; index < count; index++) if (ids[index] === UNLISTED) return true;
  return false;
}

export function valuesReader(keys: readonly string[], templates: TemplateMatcher | undefined): ValuesReader {
  const readers = keys.map((key) => keyReader(key, templates));
  return (block, selection) => {
    const known = keys.map((key) => knownOf(key, block, templates) ?? allUnlisted(block));
    const open = known.flatMap((column, key) => (hasUnlisted(column, block) ? key : []));
    const others = known.map((_, key) => new Array<unknown>(open.includes(key) ? block.count : 0));
    for (let at = 0; at < selection.length && open.length > 0; at++) {
      const index = selection[at]!;
      let event: LogEvent | undefined;
      for (let each = 0; each < open.length; each++) {
        const key = open[each]!;
        if (known[key]!.ids[index] === UNLISTED)
          others[key]![index] = readers[key]!((event ??= recordAt(block, index).event));
      }
    }
    return known.map((column, key) => withOthers(column, others[key]!));
  };
}

/** By index in the block, the instant of each selected record, or NaN. */
export function instantsOf(block: Block, selection: Selection): Float64Array {
  if (block.filled.has("time")) return block.columns.time;
  const instants = new Float64Array(block.count);
  for (const index of selection) instants[index] = instantOf(recordAt(block, index).event) ?? NaN;
  return instants;
}

/** A column of instants, or of what is made of them. */
export function columnOfTimes({ count }: Block, times: Float64Array, toValue?: (instant: number) => number): KeyColumn {
  const [ids, numbers] = [new Int32Array(count), new Float64Array(count)];
  for (let index = 0; index < count; index++) {
    if (Number.isNaN(times[index])) continue;
    ids[index] = IS_NUMBER;
    numbers[index] = toValue ? toValue(times[index]!) : times[index]!;
  }
  return { ids, numbers, names: NO_NAMES, others: [] };
}
