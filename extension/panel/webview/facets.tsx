import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Query } from "../../../shared/logs/query/query.js";
import { formatCount } from "../../../shared/util/numbers.js";
import {
  type Counts,
  type Facet,
  type Facets,
  MAX_FACET_NAMES,
  type Summary,
} from "../../../shared/logs/session/api.js";
import { useCommands } from "./commands.js";
import { consume, Icon } from "./controls.js";
import { type ChangeQuery, type NameList, toggleName } from "./filters.js";
import { instantOf, localTime } from "../../../shared/logs/browsing/dates.js";
import { classes, compactCount } from "./format.js";
import { useLoader, useSession } from "./hooks.js";
import { type LoggerNode, loggerTree } from "../../../shared/logs/browsing/logger-tree.js";
import { useCursor } from "./use-cursor.js";
import { useShift } from "./use-shift.js";

const REST_MILLISECONDS = 1000;
/** A log may have a thread for each request. */
const MAX_LISTED = 200;

interface Item {
  readonly key: string;
  readonly node: LoggerNode;
  readonly depth: number;
  /** Undefined for a heading. */
  readonly list?: NameList;
  readonly isOpen?: boolean;
  readonly parent?: Item;
}

const leaves = (counts: Counts): LoggerNode[] =>
  counts.map(([name, count]) => ({ name, label: name, count, children: [] }));

function sectionsOf({ loggers, origins, markers, threads, incomplete }: Facets): [NameList, LoggerNode][] {
  const section = (list: Facet, label: string, all: Counts, children: LoggerNode[]): [NameList, LoggerNode][] => {
    const total = formatCount(children.length) + (incomplete.includes(list) ? "+" : "");
    const name = children.length > MAX_LISTED ? `${label} (${MAX_LISTED} of ${total})` : label;
    return all.length > 0 ? [[list, { name: "", label: name, count: 0, children: children.slice(0, MAX_LISTED) }]] : [];
  };
  return [
    ...section("origins", "Origins", origins, leaves(origins)),
    ...section("loggers", "Loggers", loggers, loggerTree(loggers)),
    ...section("markers", "Markers", markers, leaves(markers)),
    ...section("threads", "Threads", threads, leaves(threads)),
  ];
}

interface FacetsProps {
  readonly query: Query;
  readonly changeQuery: ChangeQuery;
}

function FacetTree({ facets, query, changeQuery }: FacetsProps & { facets: Facets }): VNode {
  const sections = useMemo(() => sectionsOf(facets), [facets]);
  const [opened, setOpened] = useState<Readonly<Record<string, boolean>>>({});

  function itemsOf(list: NameList, node: LoggerNode, parent?: Item): Item[] {
    const depth = parent ? parent.depth + 1 : 0;
    const key = parent ? `${list} ${node.name}` : list;
    const isOpen =
      node.children.length > 0 ? (opened[key] ?? (depth < 2 || node.count > parent!.node.count / 2)) : undefined;
    const item = { key, node, depth, list: parent && list, isOpen, parent };
    return [item, ...(isOpen ? node.children.flatMap((child) => itemsOf(list, child, item)) : [])];
  }
  const items = sections.flatMap(([list, node]) => itemsOf(list, node));
  const { at, moveTo, moves } = useCursor("facet", items);

  const fold = ({ key, isOpen }: Item): void => setOpened({ ...opened, [key]: !isOpen });
  const toggle = (list: NameList, { node }: Item): void => changeQuery((now) => toggleName(now, list, node.name));
  const activate = (item: Item): void => (item.list ? toggle(item.list, item) : fold(item));
  const hide = (item: Item): void => void (item.list === "loggers" && toggle("hiddenLoggers", item));
  const { setLevel } = useCommands();
  const askForLevel = ({ list, node }: Item): void => void (list === "loggers" && setLevel?.(node.name));
  const isHidden = (item?: Item): boolean =>
    item?.list === "loggers" && (query.hiddenLoggers?.includes(item.node.name) || isHidden(item.parent));

  function onKeyDown(event: KeyboardEvent): void {
    const item = items[at];
    if (!item) return;
    const action = {
      ...moves,
      ArrowRight: () => (item.isOpen === false ? fold(item) : item.isOpen && moveTo(items[at + 1])),
      ArrowLeft: () => (item.isOpen ? fold(item) : moveTo(item.parent)),
      Enter: () => activate(item),
      " ": () => activate(item),
      Delete: () => hide(item),
      Backspace: () => hide(item),
      ...(setLevel && !event.ctrlKey && !event.metaKey && !event.altKey && { l: () => askForLevel(item) }),
    }[event.key];
    if (!action) return;
    consume(event);
    action();
  }

  return (
    <div
      class="tree"
      role="tree"
      aria-label="Values to filter by"
      aria-multiselectable="true"
      aria-activedescendant={`facet-${at}`}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      {items.map((item, index) => {
        const { key, node, depth, list, isOpen } = item;
        const alone = (action: (item: Item) => void) => (event: Event) => {
          consume(event);
          action(item);
        };
        return (
          <div
            key={key}
            id={`facet-${index}`}
            role="treeitem"
            class={classes("item", !list && "heading", index === at && "cursor", isHidden(item) && "muted")}
            aria-level={depth + 1}
            aria-expanded={isOpen}
            aria-selected={list && (query[list]?.includes(node.name) ?? false)}
            aria-label={list && `${node.label}, ${formatCount(node.count)}${isHidden(item) ? ", hidden" : ""}`}
            title={list && `Show only ${node.name}`}
            style={{ paddingLeft: `${2 + 8 * depth}px` }}
            onClick={() => {
              moveTo(item);
              activate(item);
            }}
          >
            {isOpen === undefined ? (
              <Icon name="blank" />
            ) : (
              <span class="fold" onClick={alone(fold)}>
                <Icon name={isOpen ? "chevron-down" : "chevron-right"} />
              </span>
            )}
            <span class="label">{node.label}</span>
            {list === "loggers" && setLevel && (
              <span class="set-level" title="Set Level in the Running Program… (L)" onClick={alone(askForLevel)}>
                <Icon name="pulse" />
              </span>
            )}
            {list === "loggers" && (
              <span class="hide" title="Hide or Show (Delete)" onClick={alone(hide)}>
                <Icon name={isHidden(item) ? "eye-closed" : "eye"} />
              </span>
            )}
            {list && <span class="count">{compactCount(node.count)}</span>}
          </div>
        );
      })}
    </div>
  );
}

export function FacetsPane({ summary, query, changeQuery }: FacetsProps & { summary: Summary }): VNode {
  const { log } = useSession();
  const shift = useShift();
  const [facets, setFacets] = useState<Facets>();
  useLoader(
    async () => setFacets(await log.facets()),
    [summary.total, summary.dropped, summary.progress?.task, summary.index?.counting],
    REST_MILLISECONDS,
  );

  const timeInput = (key: "since" | "until", label: string): VNode => (
    <label class="time-limit">
      <span>{label}</span>
      <input
        type="datetime-local"
        step={1}
        value={query[key] === undefined ? "" : localTime(query[key], shift).slice(0, 19)}
        onChange={({ currentTarget: { value } }) =>
          // The last second counts to its end.
          changeQuery((now) => ({
            ...now,
            [key]: value ? instantOf(value, shift) + (key === "until" ? 999 : 0) : undefined,
          }))
        }
      />
    </label>
  );
  return (
    <aside class="facets" aria-label="Filters">
      <button
        class="check"
        role="checkbox"
        aria-checked={!!query.hasTrace}
        onClick={() => changeQuery((now) => ({ ...now, hasTrace: !now.hasTrace || undefined }))}
      >
        <Icon name="check" />
        Has a stack trace
      </button>
      {facets?.incomplete.map((facet) => (
        <p class="hint">
          This log has more than {formatCount(MAX_FACET_NAMES)} {facet}. Search for those that are not listed.
        </p>
      ))}
      {facets && <FacetTree facets={facets} query={query} changeQuery={changeQuery} />}
      {timeInput("since", "Since")}
      {timeInput("until", "Until")}
    </aside>
  );
}
