import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { writeTemplates } from "../../../shared/logs/query/typing.js";
import type { Row, Summary } from "../../../shared/logs/session/api.js";
import type { SourceInfo, Sources, Wanted } from "../messages.js";
import { Actions, FIRST_LAYOUT, type Layout } from "./actions.js";
import { BookmarkList } from "./bookmarks.js";
import { type Commands, CommandsContext } from "./commands.js";
import { consume, focusOn, Icon, IconButton } from "./controls.js";
import { Details } from "./details.js";
import { FacetsPane } from "./facets.js";
import { FilterBox } from "./filter-box.js";
import {
  type ChangeQuery,
  follow,
  goBack,
  mutingOf,
  NO_FILTERS,
  onlyStatement,
  type Picked,
  toggleStatements,
  withCondition,
  withSurroundings,
} from "./filters.js";
import { FindBar } from "./find.js";
import { SessionContext, useRemembered, useSession, useSize } from "./hooks.js";
import { callsTo } from "./host.js";
import { IndexBar } from "./index-bar.js";
import { List } from "./list.js";
import { Menu, type OpenMenu } from "./menu.js";
import { QuestionsPane } from "./questions/pane.js";
import { useQuestions } from "./questions/use-questions.js";
import type { StatementActions } from "./statement.js";
import { LeftOutNote, LogNotice, MissingKeysNote, Status } from "./status.js";
import { TimelineStrip } from "./timeline.js";
import { Chips, LevelToggles, PickedBar } from "./toolbar.js";
import { useBookmarks } from "./use-bookmarks.js";
import { type Filtering, useFilters } from "./use-filters.js";
import { useListPosition } from "./use-list-position.js";
import { useSearch } from "./use-search.js";
import { ShiftContext, useShownShift } from "./use-shift.js";
import { useWork, type WorkParts } from "./use-work.js";
import { rowElement } from "./viewport.js";

/** No row is lower than this, whatever the font. */
const MIN_ROW_PIXELS = 16;

interface PaneProps {
  readonly source: SourceInfo;
  readonly wanted?: Wanted;
  readonly comparison?: Sources["comparison"];
  readonly team?: Sources["team"];
  readonly picker: ComponentChildren;
}

type PartProps = PaneProps & { readonly banner: ComponentChildren };

// A program that is run again keeps its filters, but not its place.
const placeKeyOf = ({ id, description, isFile }: SourceInfo): string => (isFile ? description : `${id} ${description}`);

/** All that shows one source. */
export function Pane(props: PaneProps): VNode {
  const [notice, setNotice] = useState<string>();
  const session = useMemo(
    () => ({
      log: callsTo(props.source.id),
      report: (error: unknown) => setNotice(error instanceof Error ? error.message : String(error)),
    }),
    [],
  );
  const banner = notice && (
    <div class="banner notice" role="alert">
      <Icon name="info" />
      <span>{notice}</span>
      <IconButton icon="close" label="Dismiss" onClick={() => setNotice(undefined)} />
    </div>
  );
  return (
    <SessionContext.Provider value={session}>
      <Recalling {...props} banner={banner} />
    </SessionContext.Provider>
  );
}

const Waiting = ({ picker, banner }: PartProps): VNode => (
  <div class="pane">
    <div class="toolbar">{picker}</div>
    {banner}
  </div>
);

function Recalling(props: PartProps): VNode {
  const work = useWork(props.source.description);
  // These are sent once, perhaps before the stored filters are here.
  const [wanted, comparison] = [useRef(props.wanted), useRef(props.comparison)];
  wanted.current = props.wanted ?? wanted.current;
  comparison.current = props.comparison ?? comparison.current;
  if (!work) return <Waiting {...props} />;
  return <Loading {...props} wanted={wanted.current} comparison={comparison.current} work={work} />;
}

function Loading(props: PartProps & { work: WorkParts }): VNode {
  const filtering = useFilters(props.source.id, props.work.filters, props.team?.saved);
  const { wanted } = props;
  useLayoutEffect(() => {
    if (wanted && "where" in wanted) filtering.setFilters({ ...NO_FILTERS, query: withCondition({}, wanted.where) });
    else if (wanted) filtering.setFilters((now) => onlyStatement(now, wanted));
  }, [wanted]);
  const { summary } = filtering;
  return summary ? <Loaded {...props} filtering={filtering} summary={summary} /> : <Waiting {...props} />;
}

function Loaded(props: PartProps & { work: WorkParts; filtering: Filtering; summary: Summary }): VNode {
  const { source, team, work, filtering, summary } = props;
  const { filters, setFilters } = filtering;
  const { log, report } = useSession();
  const pane = useRef<HTMLDivElement>(null);
  const reach = Math.ceil(useSize(pane).height / MIN_ROW_PIXELS) + 2;
  const position = useListPosition(placeKeyOf(source), source.isFile ? { id: 0, at: 0 } : "end", summary, reach);
  const shift = useShownShift(position);
  const [layout, setLayout] = useRemembered("layout", FIRST_LAYOUT);
  const toggle = (key: keyof Layout): void => setLayout({ ...layout, [key]: !layout[key] });
  const [menu, setMenu] = useState<OpenMenu>();
  const [hasBookmarkList, setBookmarkList] = useState(false);
  const [columns, setColumns] = work.columns;
  const questions = useQuestions(source, work.analysis, props.comparison, () =>
    setLayout((now) => ({ ...now, hasQuestions: true })),
  );
  const rules = [...questions.highlights, ...(team?.rules ?? [])];
  const search = useSearch({ columns, rules, saved: team?.saved }, filtering, position);
  const changeQuery: ChangeQuery = (change) => setFilters((now) => ({ ...now, query: change(now.query) }));
  const actions: StatementActions = {
    open: (candidates) => void log.openStatement(candidates).catch(report),
    filter: (statements) => setFilters((now) => toggleStatements(now, "statements", statements)),
    mute: (statements) => setFilters((now) => toggleStatements(now, "mutedStatements", statements)),
  };
  const bookmarks = useBookmarks(work.bookmarks, summary, position, changeQuery);
  const isFollowing = position.target === "end";

  function showDetails(focus: () => void): void {
    setLayout({ ...layout, hasDetails: true });
    requestAnimationFrame(focus);
  }
  async function filterLike(row: Row, action: "filter" | "mute"): Promise<void> {
    const keys = filters.query.statements ?? [];
    if (row.source) {
      const isOnly = action === "filter" && row.source.candidates.every(({ key }) => keys.includes(key));
      return isOnly ? undefined : actions[action](row.source.candidates);
    }
    const template = await log.templateOf(row.id);
    if (template === undefined) return;
    const where = writeTemplates([template]);
    commands.addWhere(action === "mute" ? mutingOf(where) : where);
  }
  function pick(picked: Picked | undefined): void {
    setFilters((now) => ({ ...now, picked }));
    if (picked && !isFollowing) position.go({ id: 0, at: 0 });
  }
  const commands: Commands = {
    addWhere: (where) => changeQuery((query) => withCondition(query, where)),
    columns,
    toggleColumn: (key) =>
      setColumns((now) => (now.includes(key) ? now.filter((each) => each !== key) : [...now, key])),
    follow: (trail) => setFilters((now) => follow(now, trail)),
    goBack: () => setFilters(goBack),
    surround: (row) => changeQuery((query) => withSurroundings(query, row)),
    bookmarks,
    showBookmarks() {
      setBookmarkList(true);
      requestAnimationFrame(() => focusOn("bookmarks"));
    },
    showDetails: () => showDetails(() => focusOn("details")),
    editNote(row) {
      if (!bookmarks.on(row)) bookmarks.toggle(row);
      position.select(row);
      showDetails(() => document.querySelector<HTMLElement>("#details .note-input")?.focus());
    },
    ask: questions.ask,
    filterLike: (row, action) => void filterLike(row, action).catch(report),
    setLevel: source.canSetLevels ? (logger) => void log.setLevel(logger).catch(report) : undefined,
    setBreakpoint: ({ source, message }, when) =>
      void log.setBreakpoint(source?.candidates ?? [], when === "values" ? message : undefined).catch(report),
    find: search.open,
    copy: position.copy,
    openMenu: setMenu,
  };

  // A selected record stays where it is on the screen when the filters change.
  useLayoutEffect(() => {
    const { selection, sight } = position;
    const element = selection && rowElement(selection.row.id);
    if (isFollowing || !element || !sight || selection.row.id < sight.first.id || selection.row.id > sight.last.id)
      return;
    position.go({ id: selection.row.id, at: element.offsetTop - element.closest(".viewport")!.scrollTop });
  }, [filters]);

  useLayoutEffect(() => {
    function onKeyDown(event: KeyboardEvent): void {
      const hasCommand = event.ctrlKey || event.metaKey;
      if (event.key === "F8" && !hasCommand && !event.altKey) position.goToError(event.shiftKey ? -1 : 1);
      else if (event.key === "f" && hasCommand && !event.shiftKey && !event.altKey) search.open();
      else if (event.key === "F3" && !hasCommand && !event.altKey) search.step(event.shiftKey ? -1 : 1);
      else if (event.code === "KeyZ" && event.altKey && !hasCommand) toggle("wraps");
      else return;
      consume(event);
    }
    document.addEventListener("keydown", onKeyDown);
    return () => document.removeEventListener("keydown", onKeyDown);
  });

  function close(key: keyof Layout): void {
    toggle(key);
    focusOn("records");
  }

  function closeBookmarks(): void {
    setBookmarkList(false);
    focusOn("records");
  }

  return (
    <CommandsContext.Provider value={commands}>
      <ShiftContext.Provider value={shift}>
        <div class="pane" ref={pane}>
          <div class="toolbar">
            <div class="search">
              {props.picker}
              <FilterBox {...filtering} />
            </div>
            <LevelToggles filters={filters} changeQuery={changeQuery} summary={summary} />
            <Actions layout={layout} position={position} summary={summary} toggle={toggle} />
          </div>
          <div class="in-use">
            <Chips filtering={filtering} />
            {search.isOpen && (
              <FindBar
                search={search}
                isReading={summary.progress !== undefined}
                isPart={summary.index?.isWhole === false}
              />
            )}
          </div>
          {summary.error && (
            <div class="banner failure" role="alert">
              <Icon name="error" />
              <span>{summary.error}</span>
            </div>
          )}
          {props.banner}
          <TimelineStrip position={position} summary={summary} changeQuery={changeQuery} />
          <div class="body">
            {layout.hasFacets && <FacetsPane summary={summary} query={filters.query} changeQuery={changeQuery} />}
            {layout.hasQuestions && (
              <QuestionsPane
                {...{ source, summary, filters, actions, questions, changeQuery, pick }}
                scope={filtering.scope}
                onClose={() => close("hasQuestions")}
              />
            )}
            {hasBookmarkList && <BookmarkList bookmarks={bookmarks} onClose={closeBookmarks} />}
            <div class="beside">
              {filters.picked && (
                <PickedBar picked={filters.picked} onBack={() => (pick(undefined), focusOn("records"))} />
              )}
              <main>
                <List
                  position={position}
                  summary={summary}
                  reach={reach}
                  wraps={layout.wraps}
                  actions={actions}
                  filtering={filtering}
                />
                <NoRows summary={summary} onClear={() => setFilters(NO_FILTERS)} />
              </main>
            </div>
            {layout.hasDetails && (
              <Details
                row={position.selection?.row}
                changeQuery={changeQuery}
                actions={actions}
                onClose={() => close("hasDetails")}
              />
            )}
          </div>
          {summary.index && <IndexBar summary={summary} index={summary.index} />}
          {summary.notice && <LogNotice notice={summary.notice} />}
          {summary.leftOut && <LeftOutNote leftOut={summary.leftOut} />}
          {summary.missingKeys && <MissingKeysNote keys={summary.missingKeys} />}
          <Status summary={summary} position={position} onCancel={filtering.cancel} />
          {menu && <Menu menu={menu} onClose={() => setMenu(undefined)} />}
        </div>
      </ShiftContext.Provider>
    </CommandsContext.Provider>
  );
}

function NoRows({ summary, onClear }: { summary: Summary; onClear(): void }): VNode | null {
  const { matched, total, progress, error, isLive, index } = summary;
  if (matched > 0 || progress || (error && (index || total === 0))) return null;
  if (index && total === 0) return <p class="no-rows">The index has no record in this range.</p>;
  if (total === 0) return <p class="no-rows">{isLive ? "Nothing has been logged yet." : "The log is empty."}</p>;
  return (
    <p class="no-rows">
      No record {index && "in this range "}matches.{" "}
      <button class="link" onClick={onClear}>
        Remove all filters
      </button>
    </p>
  );
}
