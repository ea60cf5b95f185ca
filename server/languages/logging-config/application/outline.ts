import type { Dialect } from "../../../../shared/pattern/tree.js";
import { groupBy } from "../../../../shared/util/group.js";
import { lazy } from "../../../../shared/util/lazy.js";
import type { Condition, ConfigurationOutline, LevelSetting, Named } from "../../../model/outline.js";
import type { Span } from "../../../model/statement.js";
import { extent, itemsOf, slice, type Traced } from "../traced.js";
import { type ApplicationFile, type Document, keyOf, type Property } from "./documents.js";
import { lastPiece } from "./key-names.js";
import { levelNamed, loggerOf, mapKeyOf } from "./levels.js";
import { resolve } from "./placeholders.js";
import { setLevel } from "./set-level.js";
import { slotAt } from "./slots.js";
import type { Surroundings } from "./surroundings.js";

type Lists = Required<Pick<ConfigurationOutline, "loggers" | "appenders" | "includes" | "groups" | "settings">>;

const THRESHOLD = /^(?:logging\.threshold\.(console|file)|quarkus\.log\.(console|file)\.level)$/;

const withoutIndex = (key: string): string => key.replace(/\.\[\d+\]$/, "");

/** Where a name ends, without its brackets or quotes. */
const nameSpan = (segments: readonly Traced[]): Span =>
  lastPiece(segments.map((it) => extent(/^["[].+./.test(it.text) ? slice(it, 1, -1) : it)));

function listsOf(file: ApplicationFile, document: Document, surroundings: Surroundings): Lists {
  const { framework, profile } = file;
  const { properties } = document;
  const condition: Condition = {
    ...document.condition,
    profiles: [...(profile ? [profile] : []), ...document.condition.profiles],
  };
  const environment = lazy(() => surroundings.environmentOf(file, document));
  const resolved = ({ value }: Property): ReturnType<typeof resolve> =>
    resolve(value, (name) => environment().lookup(name), framework);

  function levelOf(property: Property): LevelSetting | undefined {
    const { value, variable } = resolved(property);
    if (value.text.trim() === "" && variable === undefined) return undefined;
    if (framework === "quarkus" && /^inherit$/i.test(value.text.trim())) return undefined;
    return { level: levelNamed(value.text, framework), span: property.valueSpan, ...(variable && { variable }) };
  }

  const membersOf = (property: Property): Named[] =>
    itemsOf(resolved(property).value).map((item) => ({ name: item.text, span: extent(item) }));
  const lists = (wanted: RegExp): Property[][] => [
    ...groupBy(properties, (it) => (wanted.test(it.name) ? [withoutIndex(keyOf(it))] : [])).values(),
  ];

  return {
    loggers: properties.flatMap((property) => {
      const name = loggerOf(property, framework);
      if (name === undefined) return [];
      const span = nameSpan(property.segments.slice(...(framework === "spring" || !name ? [2] : [3, 4])));
      return [{ name, span, level: levelOf(property), appenders: [], isAdditive: true, condition }];
    }),
    appenders: properties.flatMap((property) => {
      const name = THRESHOLD.exec(property.name)?.slice(1).join("");
      if (!name) return [];
      const span = nameSpan(property.segments.slice(2, 3));
      return [{ name, span, appenders: [], threshold: levelOf(property), isFiltered: false, condition }];
    }),
    includes: surroundings.importsOf(file, document).map((imported) => ({ ...imported, condition })),
    groups: lists(/^logging\.group\./).map((items) => {
      const segments = items[0]!.segments.filter(({ text }, index) => index < 3 || !/^\[\d+\]$/.test(text));
      const name = mapKeyOf({ ...items[0]!, segments });
      return { name, span: nameSpan(segments.slice(2)), members: items.flatMap(membersOf), condition };
    }),
    settings: lists(/./).map((items) => ({
      name: framework === "spring" ? withoutIndex(keyOf(items[0]!)).toLowerCase() : withoutIndex(keyOf(items[0]!)),
      value: items.map(({ value }) => value.text).join(","),
      span: { start: items[0]!.valueSpan.start, end: items.at(-1)!.valueSpan.end },
      condition,
    })),
  };
}

export function outlineOf(
  file: ApplicationFile,
  surroundings: Surroundings,
  dialect: () => Dialect,
): ConfigurationOutline {
  const lists = file.documents.map((document) => listsOf(file, document, surroundings));
  return {
    library: file.framework,
    loggers: lists.flatMap(({ loggers }) => loggers),
    appenders: lists.flatMap(({ appenders }) => appenders),
    includes: lists.flatMap(({ includes }) => includes),
    groups: lists.flatMap(({ groups }) => groups),
    settings: lists.flatMap(({ settings }) => settings),
    slotAt: (offset) => slotAt(file, offset, dialect),
    setLevel: (logger, level, profile) => setLevel(file, logger, level, profile),
  };
}
