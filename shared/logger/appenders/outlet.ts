/** Where a queue's text goes: a descriptor or a stream. No method waits for the reader, except `writeNow`. */
export interface Outlet {
  /** The most bytes of whole lines to put into one write. */
  readonly batchSize: number;
  /** Writes all of `text` before it returns. False if this outlet cannot do that at present. */
  writeNow(text: string): boolean;
  /** Called before a run of `offer` calls. Goes on with unfinished work, and tells whether the reader took anything. */
  resume(): boolean;
  /** False if none of `text` can be taken yet. Otherwise `done` is called once all of it has left, or has failed. */
  offer(text: string, done: (error?: unknown) => void, isExiting: boolean): boolean;
  /** Whether the reader has had only the start of a line. */
  isMidLine(): boolean;
  /** Whether work that is unfinished needs the event loop, so that waiting on the spot would be in vain. */
  needsEventLoop(isExiting: boolean): boolean;
  /** The last chance to pass on what was offered. */
  beforeExit?(): void;
}
