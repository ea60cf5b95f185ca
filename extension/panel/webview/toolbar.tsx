import type { VNode } from "preact";
import { oneLine } from "../../../shared/ansi/strip.js";
import { formatCount } from "../../../shared/util/numbers.js";
import type { Summary } from "../../../shared/logs/session/api.js";
import type { Sources } from "../messages.js";
import { ButtonGroup, focusOn, Icon, IconButton } from "./controls.js";
import { FilterOptions } from "./filter-box.js";
import {
  ALL_LEVELS,
  type ChangeQuery,
  chipsOf,
  NO_FILTERS,
  type Filters,
  type Picked,
  toggleLevel,
} from "./filters.js";
import { classes, compactCount } from "./format.js";
import { panel } from "./host.js";
import type { Filtering } from "./use-filters.js";
import { useShift } from "./use-shift.js";

/** One entry leads to them all, as an arrow key chooses each entry that it passes. */
const NAMED = "named";

export function SourcePicker({ listed, current, named = [] }: Sources): VNode | null {
  if (listed.length === 0) return null;
  return (
    <span class="picker">
      <select
        aria-label="Log"
        title={current?.description}
        value={current?.id}
        onChange={({ currentTarget }) => {
          if (currentTarget.value !== NAMED) return panel.select(currentTarget.value);
          currentTarget.value = current?.id ?? "";
          panel.openNamed();
        }}
      >
        {listed.map(({ id, name, description }) => (
          <option key={id} value={id}>
            {listed.some((other) => other.id !== id && other.name === name) ? `${name} (${description})` : name}
          </option>
        ))}
        {named.length > 0 && <option value={NAMED}>Named Sources…</option>}
      </select>
      <Icon name="chevron-down" />
    </span>
  );
}

interface QueryProps {
  readonly filters: Filters;
  readonly changeQuery: ChangeQuery;
}

export function LevelToggles({ filters, changeQuery, summary }: QueryProps & { summary: Summary }): VNode {
  const [counts, whole] = [summary.levels, summary.index ? "the range" : "the whole log"];
  // A level that is hidden is not fetched, and must still have its button.
  const isPartial = summary.index?.counting === "fetched";
  const shown = filters.query.levels ?? ALL_LEVELS;
  return (
    <ButtonGroup label="Levels" class="levels">
      {ALL_LEVELS.filter((level) => counts[level] > 0 || (isPartial && !shown.includes(level))).map((level) => {
        const name = level === "NONE" ? "Other" : level[0] + level.slice(1).toLowerCase();
        return (
          <button
            key={level}
            class={`level-toggle ${level.toLowerCase()}`}
            aria-pressed={shown.includes(level)}
            aria-label={`${name}: ${formatCount(counts[level])}`}
            title={`${name}: ${formatCount(counts[level])} in ${whole}. Alt+click to show only these.`}
            onClick={({ altKey }) =>
              changeQuery((query) => (altKey ? { ...query, levels: [level] } : toggleLevel(query, level)))
            }
          >
            <span class="swatch" />
            <span class="name" data-initial={name[0]}>
              <span>{name}</span>
            </span>
            <span class="count">{compactCount(counts[level])}</span>
          </button>
        );
      })}
    </ButtonGroup>
  );
}

export function Chips({ filtering }: { filtering: Filtering }): VNode | null {
  const { filters, setFilters } = filtering;
  const { followed } = filters;
  const shift = useShift();
  const chips = chipsOf(filters, shift);
  if (chips.length === 0 && !followed) return null;
  function change(next: Filters, focus: "filter" | "records" = "filter"): void {
    setFilters(next);
    focusOn(focus);
  }
  return (
    <ButtonGroup label="Active filters" class="chips">
      {followed && (
        <button
          class="chip back"
          aria-label={`Stop following ${followed.trail.label} ${followed.trail.text}`}
          title="Back to the Earlier Filters (Escape)"
          onClick={() => change(followed.before, "records")}
        >
          <Icon name="arrow-left" />
          <span class="key">following {followed.trail.label}</span>
          <span class="value">{oneLine(followed.trail.text)}</span>
        </button>
      )}
      {chips.map(({ key, value, excludes, isQuiet, rest }) => {
        const label = `Remove filter: ${[excludes && "not", key, value].filter(Boolean).join(" ")}`;
        return (
          <button
            class={classes("chip", (excludes || isQuiet) && "excludes")}
            aria-label={label}
            title={label}
            onClick={() => change({ ...filters, query: rest })}
          >
            {excludes && <span class="key">not</span>}
            {key && <span class="key">{key}</span>}
            <span class="value">{oneLine(value)}</span>
            <Icon name="close" />
          </button>
        );
      })}
      <IconButton
        icon="clear-all"
        label="Remove All Filters"
        onClick={() => change({ ...NO_FILTERS, draft: filters.draft })}
      />
      <FilterOptions filtering={filtering} />
    </ButtonGroup>
  );
}

/** It is above the records and not among the chips, whose line would move the answer from under the pointer. */
export function PickedBar({ picked, onBack }: { picked: Picked; onBack(): void }): VNode {
  return (
    <div class="picked-bar">
      <button
        class="chip back"
        aria-label={`Back from ${picked.label}`}
        title="Back to All Records (Escape)"
        onClick={onBack}
      >
        <Icon name="arrow-left" />
        <span class="key">showing</span>
        <span class="value">{oneLine(picked.label)}</span>
      </button>
    </div>
  );
}
