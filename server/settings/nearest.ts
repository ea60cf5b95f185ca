// What the logwright.json files near some logs say about reading them, as they are on disk.
import { existsSync, readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import type { NamedSource } from "../../shared/logs/source/named.js";
import { describeError } from "../../shared/util/errors.js";
import { SETTINGS_FILE } from "../model/settings.js";
import { decodeSource } from "../workspace/encodings.js";
import { foldersFrom } from "../workspace/folders.js";
import type { ReadingKey, ReadingSettings } from "./reading-in-file.js";

type Say = (message: string) => void;

const nearestSettings = (place: string): string | undefined =>
  foldersFrom(resolve(place))
    .map((folder) => join(folder, SETTINGS_FILE))
    .find((path) => existsSync(path));

async function readingIn(path: string, wanted: readonly ReadingKey[], say: Say): Promise<ReadingSettings | undefined> {
  let text: string;
  try {
    if (!statSync(path).isFile()) throw new Error("it is not a file");
    text = decodeSource(readFileSync(path));
  } catch (error) {
    return void say(`${path}: the settings cannot be read: ${describeError(error)}`);
  }
  // Most settings files are for `check` alone, and then no parser has to be started.
  const named = wanted.filter((key) => text.includes(key));
  if (named.length === 0) return undefined;
  const { readingInFile } = await import("./reading-in-file.js");
  return readingInFile(path, text, named, say);
}

/** From the nearest logwright.json at or above each of some files and folders. Of two queries or sources of one name, the first holds. */
export async function readingNear(
  places: readonly string[],
  wanted: readonly ReadingKey[],
  say: Say,
): Promise<ReadingSettings> {
  const files: ReadingSettings[] = [];
  const saved = new Map<string, { readonly where: string; readonly path: string }>();
  const sources = new Map<string, NamedSource>();
  for (const path of new Set(places.flatMap((place) => nearestSettings(place) ?? []))) {
    const file = await readingIn(path, wanted, say);
    if (!file) continue;
    files.push(file);
    for (const source of file.sources) {
      const first = sources.get(source.name);
      if (!first) sources.set(source.name, source);
      else say(`${path}: the source ${source.name} is left out: ${first.settingsPath} has one of that name.`);
    }
    for (const [name, where] of Object.entries(file.saved)) {
      const first = saved.get(name);
      if (!first) saved.set(name, { where, path });
      else if (first.where !== where)
        say(`${path}: the query ${name} is left out: ${first.path} has one of that name.`);
    }
  }
  return {
    formats: files.flatMap(({ formats }) => formats),
    saved: Object.fromEntries(Array.from(saved, ([name, { where }]) => [name, where])),
    rules: files.flatMap(({ rules }) => rules),
    sources: [...sources.values()],
  };
}

export const namedSourcesNear = async (places: readonly string[], say: Say): Promise<readonly NamedSource[]> =>
  (await readingNear(places, ["sources"], say)).sources;

/** Throws if there is none of that name. */
export function sourceNamed(name: string, sources: readonly NamedSource[]): NamedSource {
  const found = sources.find((source) => source.name === name);
  if (found) return found;
  // What is no name may be a mistyped address, with a password in it.
  const missing = /[:@/]/.test(name) ? "no such source" : `no source "${name}"`;
  const names = sources.map((source) => source.name).join(", ");
  throw new Error(`there is ${missing}: ${SETTINGS_FILE} names ${names || "none"}`);
}

export const findNamedSource = async (name: string, places: readonly string[], say: Say): Promise<NamedSource> =>
  sourceNamed(name, await namedSourcesNear(places, say));
