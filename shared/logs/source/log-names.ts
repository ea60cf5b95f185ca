// What a file's name says about it.

const PACKED = /(?:\.(?:gz|bz2|xz|zst|zip))+$/i;
const LOG_NAME =
  /(?:[._-](?:log|out|err)|\.jsonl|\.ndjson|^(?:log|syslog|messages|stdout|stderr))(?:[._-][\d._T-]*|\.old|\.bak|\.txt)?$/i;
/** The number or date that a rotation adds: `app.log.1`, `app-2025-03-01.0.log`. */
const ROTATION = /[._-]\d[\d._T-]{0,40}?(?=\.[a-z]+$|$)/i;

const partsOf = (path: string): string[] => path.split(/[\\/]/);

export const isNamedAsLog = (path: string): boolean => LOG_NAME.test(partsOf(path).at(-1)!.replace(PACKED, ""));

/** A member's name is anybody's text. It is only shown, so it must neither steer a terminal nor fill it. */
export const shownName = (name: string): string =>
  name
    .slice(-1000)
    .replace(/[\0-\x1f\x7f-\x9f]/g, "\ufffd")
    .replace(/^(?:\.?[\\/])+/, "");

function rotationOf(path: string): { log: string; age: number; rotation: string } {
  const name = path.replace(PACKED, "");
  const rotation = ROTATION.exec(name)?.[0] ?? "";
  // In `app.log.2` a higher number is older. In a date, or in `app-2.log`, it is newer.
  const isCountedBack = /^\.\d{1,3}$/.test(rotation) && name.endsWith(rotation);
  const age = rotation === "" ? -1 : isCountedBack ? Number(rotation.slice(1)) : 0;
  return { log: name.replace(ROTATION, ""), age, rotation };
}

/** Rotated copies may be kept in a folder below their log: `old/app.1.log` is of `app.log`. */
function logAbove(log: string, live: ReadonlySet<string>): string {
  const [, folder = "", name] = /^(.*[\\/])?(.*)$/s.exec(log)!;
  const folders = Array.from(folder.matchAll(/^|[\\/]/g), (match) => folder.slice(0, match.index + match[0].length));
  return folders.map((above) => above + name).findLast((path) => live.has(path)) ?? log;
}

/** Each log's rotations come before it, the oldest first. That settles ties in time, and the order of text with none. */
export function inRotationOrder<Log extends { readonly path: string }>(logs: readonly Log[]): Log[] {
  if (logs.length < 2) return [...logs];
  const { compare } = new Intl.Collator("en", { numeric: true });
  const named = logs.map((input) => ({ input, ...rotationOf(input.path) }));
  const live = new Set(named.filter(({ rotation }) => rotation === "").map(({ log }) => log));
  return named
    .map((file) => ({ ...file, log: logAbove(file.log, live), rotation: file.log + file.rotation }))
    .sort(
      (left, right) => compare(left.log, right.log) || right.age - left.age || compare(left.rotation, right.rotation),
    )
    .map(({ input }) => input);
}

/** Whether it is named as a rotated copy of one of the others. */
export function isRotation(path: string, others: ReadonlySet<string>): boolean {
  const { log } = rotationOf(path);
  return log !== path && others.has(log);
}

/** For each path, as little of it as tells it from the others. */
export function originsOf(paths: readonly string[]): string[] {
  const origins: (string | undefined)[] = paths.map(() => undefined);
  const split = paths.map(partsOf);
  for (let length = 1; origins.includes(undefined); length++) {
    const endings = split.map((parts) => parts.slice(-length).join("/"));
    const counts = new Map<string, number>();
    for (const ending of endings) counts.set(ending, (counts.get(ending) ?? 0) + 1);
    for (const [index, ending] of endings.entries())
      if (counts.get(ending) === 1 || length >= split[index]!.length) origins[index] ??= ending;
  }
  return origins as string[];
}
