import type { VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { consume, focusOn, IconButton, TermOptions, toggledByKey } from "./controls.js";
import { classes } from "./format.js";
import type { Search } from "./use-search.js";

const SAID = { searching: "Searching…", found: "", wrapped: "Wrapped around", none: "No match" };

/** `isReading` while the log is still being indexed or filtered. */
export function FindBar({ search, isReading, isPart }: { search: Search; isReading: boolean; isPart: boolean }): VNode {
  const { term, change, problem, outcome } = search;
  useLayoutEffect(() => focusOn("find"), []);

  function onKeyDown(event: KeyboardEvent): void {
    const option = toggledByKey(event, term);
    if (event.isComposing) return;
    if (option) change(option);
    else if (event.key === "Escape") search.close();
    else if (event.key === "Enter" && event.target instanceof HTMLInputElement) search.step(event.shiftKey ? -1 : 1);
    else return;
    consume(event);
  }
  return (
    <div class="find" role="search" aria-label="Find" onKeyDown={onKeyDown}>
      <span class={classes("outcome", outcome)} aria-live="polite">
        {outcome && SAID[outcome]}
        {outcome === "none" && (isReading ? " yet" : isPart && " among the fetched")}
      </span>
      <div class={classes("filter-box", problem && "invalid", search.isQuery && "query")}>
        <span class="entry">
          <input
            id="find"
            type="text"
            spellcheck={false}
            autocomplete="off"
            aria-label="Find"
            aria-invalid={problem !== undefined}
            placeholder="Find"
            value={term.text}
            onInput={({ currentTarget }) => change({ text: currentTarget.value })}
            onFocus={({ currentTarget }) => currentTarget.select()}
          />
        </span>
        {search.isQuery ? <span class="kind">query</span> : <TermOptions term={term} change={change} />}
        {problem && (
          <div class="dropdown validation" role="alert">
            {problem}
          </div>
        )}
      </div>
      <IconButton icon="arrow-up" label="Previous Match" keys="Shift+Enter" onClick={() => search.step(-1)} />
      <IconButton icon="arrow-down" label="Next Match" keys="Enter" onClick={() => search.step(1)} />
      <IconButton icon="close" label="Close Find" keys="Escape" onClick={search.close} />
    </div>
  );
}
