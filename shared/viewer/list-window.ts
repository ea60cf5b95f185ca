import type { LogView, Row, Summary } from "../logs/session/api.js";
import { describeError } from "../util/errors.js";
import { clamp } from "../util/numbers.js";
import type { ListLine } from "./list.js";
import type { ListLook } from "./record.js";
import { type Measure, type Place, scroll, settle, step, visibleLines } from "./viewport.js";

export interface WindowHost {
  /** Undefined while the list is not the one shown. */
  look(): ListLook | undefined;
  changed(): void;
  notify(text: string): void;
}

/** A place that holds whatever is filtered. */
export interface Anchor {
  readonly id: number | undefined;
  readonly row: number;
  readonly isFollowing: boolean;
}

/** How often rows are asked for again when old records were dropped between finding a place and reading it. */
const MAX_READS = 3;

/**
 * The part of a log that is on the screen. Its methods return at once and take effect in order, and the screen is drawn from
 * what was read last: a slow log never holds up a key.
 */
export abstract class ListWindow {
  summary: Summary | undefined;
  failure: string | undefined;
  isFollowing = false;
  place: Place = { index: 0, row: 0 };
  lines: readonly ListLine[] = [];
  selected: Row | undefined;

  protected opened: Promise<LogView> | undefined;
  /** Why the view did not take the filters, as when a named query has gone. The list is out of date until it does. */
  protected refusal: string | undefined;
  protected isClosed = false;

  readonly #host: WindowHost;
  #queue: Promise<unknown> = Promise.resolve();
  /** The record last moved to. A filter that hides it does not change it, so cancelling the filter leads back to it. */
  #id: number | undefined;
  #isRefreshing = false;

  constructor(host: WindowHost) {
    this.#host = host;
  }

  protected abstract open(): Promise<LogView>;

  /** Gives the lines of the record at an index. `rows` begin at `start`. */
  protected abstract layOut(rows: readonly Row[], start: number, look: ListLook): (index: number) => ListLine[];

  /** The selected record is the one to stay on from here. */
  protected anchor(): Anchor {
    this.#id = this.selected?.id ?? this.#id;
    return { id: this.#id, row: this.place.row, isFollowing: this.isFollowing };
  }

  protected returnTo(view: LogView, { id, row, isFollowing }: Anchor): Promise<void> {
    [this.#id, this.isFollowing, this.place] = [id, isFollowing, { ...this.place, row }];
    return this.#load(view);
  }

  /** The selected record, or if that has no time, the first on the screen that has. */
  get timed(): Row | undefined {
    return [this.selected, ...this.lines.map(({ row }) => row)].find((row) => row?.instant !== undefined);
  }

  refresh(): void {
    if (this.#isRefreshing) return;
    this.#isRefreshing = true;
    this.inTurn((view) => {
      this.#isRefreshing = false;
      return this.#load(view);
    });
  }

  /** A refresh that is waiting would come too early. */
  protected reload(): void {
    this.#isRefreshing = false;
    this.refresh();
  }

  /** Following, or staying on the selected record. */
  setFollowing(decide: (isFollowing: boolean) => boolean): void {
    this.inTurn((view) => {
      this.isFollowing = decide(this.isFollowing);
      this.#id = this.selected?.id ?? this.#id;
      return this.#load(view);
    });
  }

  step(direction: 1 | -1): void {
    this.#move(direction, 1, (place, measure) => step(place, direction, measure));
  }

  scroll(lines: number): void {
    this.#move(lines, Math.abs(lines), (place, measure, height) => scroll(place, lines, measure, height));
  }

  /** Selects a record, on this row of the list or else near its middle. */
  goTo(index: number, row?: number): void {
    this.inTurn((view) => this.#goTo(view, index, row));
  }

  /** Selects a record by its id, or the first after it, as soon as the filters have found it. */
  goToRecord(id: number): void {
    this.inTurn((view) => {
      const shownAt = this.lines.findIndex(({ row }) => row.id === id);
      [this.isFollowing, this.#id] = [false, id];
      this.place = { ...this.place, row: shownAt >= 0 ? shownAt : Math.floor(this.lines.length / 3) };
      return this.#load(view);
    });
  }

  /** Moves the selected record down, though not beyond the middle, so that so many lines show above it. */
  makeRoomAbove(lines: number): void {
    this.inTurn((view) => {
      const middle = (this.#host.look()?.height ?? 0) >> 1;
      this.isFollowing = false;
      this.place = { ...this.place, row: Math.max(this.place.row, Math.min(lines, middle)) };
      return this.#load(view);
    });
  }

  /** Selects the row whose index `find` gives. It gives a sentence instead if there is none. */
  goToFound(find: (view: LogView) => Promise<number | string | undefined>): void {
    this.inTurn(async (view) => {
      const found = await find(view);
      if (typeof found === "number") await this.#goTo(view, found);
      else if (found) this.#host.notify(found);
    });
  }

  close(): void {
    this.isClosed = true;
    // The log may have been closed first, and its views with it.
    this.opened?.then((view) => view.close()).catch(() => {});
  }

  /** The view, once all that was asked for before has taken effect. It is for slow work, which must not hold up the list. */
  async view(): Promise<LogView> {
    await this.#queue;
    return (this.opened ??= this.open());
  }

  /** Runs once all that was asked for before has taken effect. */
  inTurn(task: (view: LogView) => Promise<void> | void): void {
    this.#queue = this.#queue.then(async () => {
      if (this.isClosed) return;
      try {
        await task(await (this.opened ??= this.open()));
        this.failure = this.refusal;
      } catch (error) {
        this.failure = describeError(error);
      }
      if (!this.isClosed) this.#host.changed();
    });
  }

  #move(direction: number, reach: number, move: (place: Place, measure: Measure, height: number) => Place): void {
    this.inTurn((view) => {
      if (this.isFollowing && direction < 0) [this.isFollowing, this.#id] = [false, this.selected?.id];
      return this.#load(view, reach, move);
    });
  }

  async #goTo(view: LogView, index: number, row?: number): Promise<void> {
    const [record] = await view.rows(index, 1);
    if (!record) return;
    const shownAt = this.lines.findIndex((line) => line.index === index);
    [this.isFollowing, this.#id] = [false, record.id];
    this.place = { index, row: row ?? (shownAt >= 0 ? shownAt : Math.floor(this.lines.length / 3)) };
    await this.#load(view);
  }

  /** The rows within `reach` of the selected one. */
  async #read(view: LogView, reach: number): Promise<{ index: number; start: number; rows: Row[] }> {
    for (let attempt = 1; ; attempt++) {
      const wanted = this.isFollowing ? Infinity : this.#id === undefined ? 0 : view.indexOf(this.#id);
      const [before, found] = await Promise.all([view.summary(), wanted]);
      const index = clamp(found, 0, before.matched - 1);
      const start = Math.max(0, index - reach);
      const [rows, after] = await Promise.all([view.rows(start, index - start + reach + 1), view.summary()]);
      this.summary = after;
      const last = Math.max(start, start + rows.length - 1);
      const isSteady = before.droppedMatches === after.droppedMatches;
      if (isSteady || (this.isFollowing && start + rows.length > index) || attempt === MAX_READS)
        return { index: this.isFollowing ? last : Math.min(index, last), start, rows };
    }
  }

  async #load(
    view: LogView,
    reach = 0,
    move?: (place: Place, measure: Measure, height: number) => Place,
  ): Promise<void> {
    const wanted = this.#host.look();
    if (!wanted) return void (this.summary = await view.summary());
    const { index, start, rows } = await this.#read(view, wanted.height + reach + 1);
    // The log has changed under every read. Its next summary brings another, and a blank list would flicker.
    if (rows.length === 0 && this.summary?.matched) return;
    // The summary may have brought an error, which takes room from the list.
    const look = this.#host.look() ?? wanted;
    const linesOf = this.layOut(rows, start, look);
    const measure: Measure = (at) => linesOf(at).length;
    const place = { index, row: this.isFollowing ? look.height : this.place.row };
    this.place = settle(move?.(place, measure, look.height) ?? place, measure, look.height);
    this.lines = visibleLines(this.place, linesOf, look.height);
    this.selected = rows[this.place.index - start];
    if (move) this.#id = this.selected?.id ?? this.#id;
  }
}
