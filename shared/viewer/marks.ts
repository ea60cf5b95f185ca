// A tab's marks, and how they find their records again on a later visit.
import { randomUUID } from "node:crypto";
import { findMarked, markOf, previewOf } from "../logs/browsing/bookmarks.js";
import type { Log, Row } from "../logs/session/api.js";
import { type FileStamp, haveOnlyGrown, stampsOf } from "./file-stamp.js";
import type { KeptMark, WorkStore } from "./work-store.js";

export interface Mark {
  readonly kept: KeptMark;
  /** Absent until it is found, and if it is gone. */
  readonly row?: Row;
}

export class Marks {
  /** While those of an earlier visit are looked for. */
  isFinding: boolean;

  readonly #store: WorkStore | undefined;
  readonly #firstStamps: readonly FileStamp[];
  /** By their records' ids. */
  readonly #placed = new Map<number, Required<Mark>>();
  #unplaced: readonly KeptMark[];

  constructor(store: WorkStore | undefined) {
    this.#store = store;
    this.#firstStamps = stampsOf(store?.files ?? []);
    this.#unplaced = store?.recalled.marks ?? [];
    this.isFinding = this.#unplaced.length > 0;
  }

  /** In the log's order. */
  get placed(): Required<Mark>[] {
    return [...this.#placed.values()].sort((one, other) => one.row.id - other.row.id);
  }

  get all(): Mark[] {
    return [...this.placed, ...this.#unplaced.map((kept) => ({ kept }))];
  }

  on(row: Row): Mark | undefined {
    return this.#placed.get(row.id);
  }

  /** Marks a record, or changes its note. */
  set(row: Row, note: string): void {
    const kept = this.on(row)?.kept ?? {
      ...markOf(row),
      key: randomUUID(),
      preview: previewOf(row),
      stamps: row.time === undefined ? this.#stamps() : undefined,
    };
    this.#placed.set(row.id, { kept: { ...kept, note }, row: { ...row, isContext: false, highlights: undefined } });
    this.#save();
  }

  remove({ kept, row }: Mark): void {
    if (row) this.#placed.delete(row.id);
    else this.#unplaced = this.#unplaced.filter((each) => each !== kept);
    this.#save();
  }

  /** Puts the marks of an earlier visit on their records, and gives the number of those whose records are gone. */
  async find(log: Log): Promise<number> {
    const files = this.#store?.files ?? [];
    const sought = this.#unplaced.filter(({ stamps }) => !stamps || haveOnlyGrown(files, stamps));
    const rows = await findMarked(log, sought).finally(() => (this.isFinding = false));
    for (const [at, kept] of sought.entries()) {
      const row = rows[at];
      if (!row || !this.#unplaced.includes(kept)) continue;
      this.#unplaced = this.#unplaced.filter((each) => each !== kept);
      // The record may have been marked again meanwhile, or in a second viewer.
      const twin = this.on(row)?.kept;
      if (twin) this.set(row, [...new Set([twin.note, kept.note])].filter(Boolean).join("; "));
      else this.#placed.set(row.id, { kept, row });
    }
    return this.#unplaced.length;
  }

  /** If the files were replaced while they were shown, the record may be from the old ones. */
  #stamps(): readonly FileStamp[] {
    const files = this.#store?.files ?? [];
    return haveOnlyGrown(files, this.#firstStamps) ? stampsOf(files) : this.#firstStamps;
  }

  #save(): void {
    this.#store?.keep({ marks: this.all.map(({ kept }) => kept) });
  }
}
