import { useState } from "preact/hooks";
import type { Row, Summary } from "../../../shared/logs/session/api.js";
import { isMarked, markOf, previewOf } from "../../../shared/logs/browsing/bookmarks.js";
import { dayOf } from "../../../shared/logs/browsing/dates.js";
import { type ChangeQuery, withSurroundings } from "./filters.js";
import { clockOf } from "./format.js";
import { useLoader, useSession } from "./hooks.js";
import type { Bookmark } from "./kept.js";
import type { ListPosition } from "./use-list-position.js";
import type { Part } from "./use-work.js";

const REST_MILLISECONDS = 1000;

export interface Bookmarks {
  readonly all: readonly Bookmark[];
  on(row: Row): Bookmark | undefined;
  isGone(bookmark: Bookmark): boolean;
  toggle(row: Row): void;
  remove(bookmark: Bookmark): void;
  setNote(bookmark: Bookmark, note: string): void;
  /** Also when the filters hide its record, which is then shown as context. */
  goTo(bookmark: Bookmark): void;
}

export const keyOfBookmark = ({ id, line, fingerprint }: Bookmark): string => `${id} ${line} ${fingerprint}`;

export function useBookmarks(
  [all, setAll]: Part<readonly Bookmark[]>,
  summary: Summary,
  position: ListPosition,
  changeQuery: ChangeQuery,
): Bookmarks {
  const { log, report } = useSession();
  const [gone, setGone] = useState<ReadonlySet<string>>(new Set());
  const change = (bookmark: Bookmark, into: (now: Bookmark) => Bookmark | []): void =>
    setAll((now) => now.flatMap((each) => (keyOfBookmark(each) === keyOfBookmark(bookmark) ? into(each) : each)));

  /** Moves each bookmark to where its record is now. */
  async function locate(): Promise<(Row | null)[]> {
    if (all.length === 0) return [];
    const rows = await log.findMarked(all);
    setGone(new Set(all.filter((_, at) => !rows[at]).map(keyOfBookmark)));
    for (const [at, row] of rows.entries())
      if (row && !isMarked(row, all[at]!)) change(all[at]!, (now) => ({ ...now, ...markOf(row) }));
    return rows;
  }
  useLoader(locate, [summary.revision, summary.dropped, gone.size > 0 && summary.total], REST_MILLISECONDS);

  async function goTo(bookmark: Bookmark): Promise<void> {
    const row = (await locate())[all.indexOf(bookmark)];
    if (!row) return report("The bookmarked record is no longer in this log.");
    const { rows } = await log.rowsAround({ id: row.id }, 1);
    if (!rows.some(({ id }) => id === row.id)) changeQuery((query) => withSurroundings(query, row, 0));
    position.go({ id: row.id, at: "centre" });
    position.select(row);
  }

  const on = (row: Row): Bookmark | undefined => all.find((bookmark) => isMarked(row, bookmark));
  const remove = (bookmark: Bookmark): void => change(bookmark, () => []);
  return {
    all,
    on,
    isGone: (bookmark) => gone.has(keyOfBookmark(bookmark)),
    toggle(row) {
      const existing = on(row);
      if (existing) return remove(existing);
      const preview = previewOf(row);
      const when = `${dayOf(row) ?? ""} ${clockOf(row)}`.trim();
      setAll((now) => [...now, { ...markOf(row), preview, when, note: "" }].sort((a, b) => a.id - b.id));
    },
    remove,
    setNote: (bookmark, note) => change(bookmark, (now) => ({ ...now, note })),
    goTo: (bookmark) => void goTo(bookmark).catch(report),
  };
}
