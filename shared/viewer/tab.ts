import { describeError } from "../util/errors.js";
import { counted } from "../util/numbers.js";
import type { Log, LogView, Row } from "../logs/session/api.js";
import type { Look, TeamQueries } from "../logs/session/questions.js";
import { type Condition, type Filters, toQuery } from "./filters.js";
import { columnWidths, type ListLine, listLines } from "./list.js";
import { type Anchor, ListWindow, type WindowHost } from "./list-window.js";
import { Marks } from "./marks.js";
import type { Page } from "./pages/page.js";
import type { ListLook } from "./record.js";
import type { WorkStore } from "./work-store.js";

export interface ViewerSource {
  readonly id: string;
  readonly name: string;
  /** Called when the tab is first shown. The log stays the caller's to close. */
  readonly log: () => Log | Promise<Log>;
  /** What the log is read from. The work on files is kept for the next visit. */
  readonly files?: readonly string[];
  /** Whether to start at the end and stay there. By default, if more records may come. */
  readonly follow?: boolean;
}

/** Where Backspace leads. */
export interface Step {
  readonly filters: Filters;
  /** The table from which the next step was taken. */
  readonly from?: { readonly page: Page; readonly tab: Tab };
  anchor?: Anchor;
}

interface TabHost extends WindowHost {
  team(): TeamQueries;
}

const isSame = (one: object, other: object): boolean => JSON.stringify(one) === JSON.stringify(other);

export const wordFor = (direction: number): string => (direction > 0 ? "later" : "earlier");

/** One source's list, with its filters, its search, its columns and its marks. */
export class Tab extends ListWindow {
  source: ViewerSource;
  filters: Filters;
  /** Its rules go before the team's. */
  look: Omit<Look, "saved">;
  columnWidths: ReadonlyMap<string, number> = new Map();
  readonly marks: Marks;
  readonly store: WorkStore | undefined;
  readonly steps: Step[] = [];

  readonly #host: TabHost;
  readonly #firstFilters: Filters;
  readonly #searches = new Set<object>();
  #log: Promise<Log> | undefined;

  constructor(source: ViewerSource, filters: Filters, host: TabHost, store?: WorkStore) {
    super(host);
    this.source = source;
    this.filters = this.#firstFilters = { mutes: store?.recalled.mutes ?? [], ...filters };
    this.look = { rules: store?.recalled.rules };
    this.marks = new Marks(store);
    this.store = store;
    this.#host = host;
  }

  get mutes(): readonly Condition[] {
    return this.filters.mutes ?? [];
  }

  /** Their expressions must be valid. */
  setFilters(filters: Filters): void {
    if (isSame(filters, this.filters)) return;
    if (filters.mutes !== this.mutes) this.store?.keep({ mutes: filters.mutes ?? [] });
    this.filters = filters;
    this.#apply();
  }

  /** For when the team's queries have changed. A tab that was never shown stays unopened. */
  resend(): void {
    if (this.opened) this.#apply();
  }

  #apply(): void {
    const { filters } = this;
    this.inTurn(async (view) => {
      if (filters === this.filters) await this.#send(view, filters);
    });
    this.reload();
  }

  /** As `setFilters`, but the selected record stays so if it can, and `back` undoes it. Mutes stay unless given. */
  change(wanted: Filters, from?: Step["from"]): void {
    const filters = { mutes: this.mutes, ...wanted };
    if (isSame(filters, this.filters) && !from) return;
    this.steps.push(this.here(from));
    this.setFilters(filters);
  }

  here(from?: Step["from"]): Step {
    const step: Step = { filters: this.filters, from };
    this.inTurn(() => void (step.anchor = this.anchor()));
    return step;
  }

  back(): Step | undefined {
    const step = this.steps.pop();
    if (!step) return undefined;
    this.setFilters(step.filters);
    this.inTurn((view) => step.anchor && this.returnTo(view, step.anchor));
    return step;
  }

  /** Changes the search, the columns or the highlights. */
  setLook(change: Tab["look"]): void {
    const look = { ...this.look, ...change };
    if (isSame(look, this.look)) return;
    this.look = look;
    if (change.rules) this.store?.keep({ rules: change.rules });
    this.inTurn((view) => this.#sendLook(view).catch((error: unknown) => this.#host.notify(describeError(error))));
    this.reload();
  }

  get isSearching(): boolean {
    return this.#searches.size > 0;
  }

  /** With no direction, the nearest from the selected record on, or else before it. */
  findNext(direction?: 1 | -1): void {
    const own = {};
    this.#searches.add(own);
    this.goToFound(async (view) => {
      const from = async (index: number, way: 1 | -1): Promise<number | undefined> =>
        this.#searches.has(own) ? view.findNext(index, way) : undefined;
      try {
        const { index } = this.place;
        const found = direction
          ? await from(index, direction)
          : ((await from(index - 1, 1)) ?? (await from(index, -1)));
        if (!this.#searches.has(own)) return undefined;
        const which = direction ? `${wordFor(direction)} ` : "";
        return found ?? `No ${which}match${this.summary?.progress ? " in what is read so far" : ""}`;
      } finally {
        this.#searches.delete(own);
      }
    });
  }

  cancelSearch(): void {
    this.#searches.clear();
    // Out of turn, as the search has the turn. A new look ends it, and a failure shows in the next turn.
    this.opened?.then((view) => this.#sendLook(view)).catch(() => {});
  }

  findError(direction: 1 | -1): void {
    this.goToFound(
      async (view) => (await view.findError(this.place.index, direction)) ?? `No ${wordFor(direction)} error`,
    );
  }

  log(): Promise<Log> {
    return (this.#log ??= Promise.resolve(this.source.log()));
  }

  async #send(view: LogView, filters: Filters): Promise<void> {
    try {
      await Promise.all([view.setQuery({ ...toQuery(filters), saved: this.#host.team().saved }), this.#sendLook(view)]);
      this.refusal = undefined;
    } catch (error) {
      this.refusal = describeError(error);
    }
  }

  #sendLook(view: LogView): Promise<void> {
    const { saved, rules } = this.#host.team();
    return view.setLook({ ...this.look, saved, rules: [...(this.look.rules ?? []), ...rules] });
  }

  protected async open(): Promise<LogView> {
    const view = await (await this.log()).openView(() => this.refresh());
    await this.#send(view, this.#firstFilters);
    this.isFollowing = this.source.follow ?? (await view.summary()).isLive;
    if (this.marks.isFinding) void this.#findMarks();
    return view;
  }

  /** Out of turn, as it waits for the whole log to be read. */
  async #findMarks(): Promise<void> {
    try {
      const gone = await this.marks.find(await this.log());
      if (gone > 0 && !this.isClosed)
        this.#host.notify(`${counted(gone, "mark")} not found in ${this.source.name}: press '`);
    } catch (error) {
      if (!this.isClosed) this.#host.notify(`The marks were not found: ${describeError(error)}`);
    }
    this.refresh();
  }

  protected layOut(rows: readonly Row[], start: number, look: ListLook): (index: number) => ListLine[] {
    this.columnWidths = columnWidths(this, rows, look.width);
    return listLines(this, rows, start, look);
  }
}
