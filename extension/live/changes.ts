// The levels that were changed in running programs, each with what it replaced.
import { type Memory, versioned } from "../versioned.js";
import { type Loggers, readLoggers, Refusal, writeLevel } from "./actuator.js";
import { loopbackOf } from "./listening.js";

/** A running program's Actuator. */
export interface Target {
  readonly name: string;
  readonly url: string;
  /** The process whose log announced the address. Without one, a person entered it. */
  readonly pid?: number;
}

export interface Change {
  readonly target: Target;
  readonly logger: string;
  readonly level: string;
  /** Null if it inherited its level. */
  readonly before: string | null;
}

export interface Changes {
  all(): readonly Change[];
  find(target: Target, logger: string): Change | undefined;
  read(target: Target): Promise<Loggers>;
  set(target: Target, logger: string, level: string): Promise<void>;
  /** Gives a sentence if the program had to be left as it is. */
  putBack(change: Change): Promise<string | undefined>;
  forget(isForgotten: (change: Change) => boolean): void;
  /** Asks the system, and contacts no program. */
  forgetStopped(): Promise<void>;
}

export const isSameTarget = (left: Target, right: Target): boolean => left.url === right.url && left.pid === right.pid;

/** Another program may have taken the port since the log named it. */
async function hasStopped({ url, pid }: Target): Promise<boolean> {
  const { port, protocol } = new URL(url);
  return pid !== undefined && !(await loopbackOf(pid, Number(port || (protocol === "https:" ? 443 : 80))));
}

/** They are kept in `memory`, as a program may outlive the window. */
export function createChanges(memory: Memory, onChange: () => void): Changes {
  const stored = versioned<readonly Change[]>(memory, "changedLevels", 1);
  let changes = stored.read() ?? [];
  let queue: Promise<unknown> = Promise.resolve();

  const find: Changes["find"] = (target, logger) =>
    changes.find((change) => isSameTarget(change.target, target) && change.logger === logger);

  function update(updated: readonly Change[]): void {
    changes = updated;
    void stored.write(changes);
    onChange();
  }

  function note(target: Target, logger: string, change: Change | undefined): void {
    const old = find(target, logger);
    update([...changes.filter((each) => each !== old), ...(change ? [change] : [])]);
  }

  function forget(isForgotten: (change: Change) => boolean): void {
    if (changes.some(isForgotten)) update(changes.filter((change) => !isForgotten(change)));
  }

  /** One at a time, or a double click would take its own level for the one to go back to. */
  function inTurn<T>(task: () => Promise<T>): Promise<T> {
    const result = queue.then(task);
    queue = result.catch(() => {});
    return result;
  }

  async function read(target: Target): Promise<Loggers> {
    if (await hasStopped(target)) throw new Error(`${target.name} no longer listens at ${target.url}.`);
    return readLoggers(target.url);
  }

  async function set(target: Target, logger: string, level: string): Promise<void> {
    const { levels, loggers, groups } = await read(target);
    if (groups.includes(logger))
      throw new Error(`${logger} is also the name of a group, which Actuator would set instead.`);
    const now = loggers.get(logger)?.configured ?? null;
    if (now !== null && !levels.includes(now)) throw new Error(`Actuator could not put the custom level ${now} back.`);
    const earlier = find(target, logger);
    const before = earlier?.level === now ? earlier.before : now;
    // Noted first: a request that gets no answer may still be carried out.
    note(target, logger, level === before ? earlier : { target, logger, level, before });
    try {
      await writeLevel(target.url, logger, level);
    } catch (error) {
      if (error instanceof Refusal) note(target, logger, earlier);
      throw error;
    }
    if (level === before) note(target, logger, undefined);
  }

  async function putBack({ target, logger, level, before }: Change): Promise<string | undefined> {
    // A program that has stopped has taken its levels with it.
    const loggers = (await hasStopped(target)) ? undefined : (await readLoggers(target.url)).loggers;
    const now = loggers ? (loggers.get(logger)?.configured ?? null) : before;
    if (now === level) await writeLevel(target.url, logger, before);
    note(target, logger, undefined);
    if (now === level || now === before) return undefined;
    return `Something else has since set ${logger} to ${now ?? "inherit its level"}, so it is left as it is.`;
  }

  return {
    all: () => changes,
    find,
    read,
    set: (target, logger, level) => inTurn(() => set(target, logger, level)),
    putBack: (change) => inTurn(() => putBack(change)),
    forget,
    async forgetStopped() {
      for (const change of changes) if (await hasStopped(change.target)) forget((each) => each === change);
    },
  };
}
