import { type Dispatch, type StateUpdater, useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { useSession } from "./hooks.js";
import { recall } from "./host.js";
import { NO_WORK, readKept, type Recalled, type Work, writeKept } from "./kept.js";

export type Part<T> = readonly [value: T, set: Dispatch<StateUpdater<T>>];
export type WorkParts = { readonly [Name in keyof Work]: Part<Work[Name]> };

/** The filters, columns, bookmarks and analysis of a log, which the extension stores. Undefined until they are read. */
export function useWork(description: string): WorkParts | undefined {
  const { log, report } = useSession();
  const [work, setWork] = useState<Work>();
  const stored = useRef({ text: "", isReadOnly: true }).current;

  function start({ work, isReadOnly = false, warning }: Recalled): void {
    Object.assign(stored, { text: JSON.stringify(writeKept(work)), isReadOnly });
    setWork(work);
    if (warning) report(warning);
  }
  useEffect(() => {
    log.recall().then(
      (state) => start(readKept(state, recall(`filters ${description}`))),
      (error: Error) => start({ work: NO_WORK, isReadOnly: true, warning: error.message }),
    );
  }, []);

  useLayoutEffect(() => {
    const text = work && JSON.stringify(writeKept(work));
    if (!text || stored.isReadOnly || text === stored.text) return;
    stored.text = text;
    log.keep(JSON.parse(text)).catch(report);
  }, [work]);

  // The same log may be open in an editor tab too, whose bookmarks the next change here must not overwrite.
  async function takeBookmarks(): Promise<void> {
    const { text } = stored;
    const state = await log.recall();
    if (!state || stored.isReadOnly || text !== stored.text || JSON.stringify(state) === text) return;
    const { work, isReadOnly = false, warning } = readKept(state);
    stored.isReadOnly = isReadOnly;
    if (warning) report(warning);
    else setWork((now) => ({ ...now!, bookmarks: work.bookmarks }));
  }
  useEffect(() => {
    const onFocus = (): void => void takeBookmarks().catch(report);
    addEventListener("focus", onFocus);
    return () => removeEventListener("focus", onFocus);
  }, []);

  const part = <Name extends keyof Work>(name: Name): Part<Work[Name]> => [
    work![name],
    (next) => setWork((now) => ({ ...now!, [name]: typeof next === "function" ? next(now![name]) : next })),
  ];
  return (
    work && {
      filters: part("filters"),
      columns: part("columns"),
      bookmarks: part("bookmarks"),
      analysis: part("analysis"),
    }
  );
}
