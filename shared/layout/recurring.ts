// What comes again from line to line, in whatever order, is laid out once.
import { type Field, isFromLogger, type LogEvent } from "../event/event.js";
import { remembered } from "../util/remember.js";

interface Known<T> extends Pick<LogEvent, "level" | "thread"> {
  readonly isFromLogger: boolean;
  readonly made: T;
}

/** Enough for every level, and few enough to search. */
const KEPT_FOR_A_LOGGER = 8;

/** Keeps what `make` gives for each logger, level and thread. */
export function rememberedByNames<T>(make: (event: LogEvent) => T): (event: LogEvent) => T {
  const byLogger = remembered((): Known<T>[] => []);
  const nameless: Known<T>[] = [];
  return (event) => {
    const { logger, level, thread } = event;
    const all = logger === undefined ? nameless : byLogger(logger);
    for (let index = 0; index < all.length; index++) {
      const known = all[index]!;
      if (known.level === level && known.thread === thread && known.isFromLogger === isFromLogger(event))
        return known.made;
    }
    if (all.length === KEPT_FOR_A_LOGGER) all.length = 0;
    const made = make(event);
    all.push({ level, thread, isFromLogger: isFromLogger(event), made });
    return made;
  };
}

/** Its subclasses put their private fields on the object that it is given. */
class Host {
  constructor(object: object) {
    return object;
  }
}

const canChange = (value: unknown): boolean => typeof value === "object" || typeof value === "function";

/**
 * Keeps what `make` gives for the MDC of each request that is under way. The logger replaces that record and never changes
 * it. There is no answer for an event from elsewhere, or for an MDC with an object in it, which can change.
 */
export function rememberedByMdc<T>(
  make: (pairs: readonly Field[], event: LogEvent) => T | null,
): (event: LogEvent) => T | null {
  // Like an entry in a WeakMap, a private field is invisible and goes with its object. It costs a fraction as much.
  class Note extends Host {
    readonly #made: T | null;

    constructor(mdc: object, made: T | null) {
      super(mdc);
      this.#made = made;
    }

    static read(mdc: object): T | null | undefined {
      return #made in mdc ? mdc.#made : undefined;
    }
  }

  return (event) => {
    const { mdc } = event;
    if (!mdc || !isFromLogger(event)) return null;
    const known = Note.read(mdc);
    if (known !== undefined) return known;
    const pairs = Object.keys(mdc).map((key): Field => [key, mdc[key]]);
    const made = pairs.some((pair) => canChange(pair[1])) ? null : make(pairs, event);
    if (Object.isExtensible(mdc)) new Note(mdc, made);
    return made;
  };
}
