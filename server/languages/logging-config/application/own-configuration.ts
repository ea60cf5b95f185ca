// A project's own logback or Log4j 2 file replaces Spring Boot's layouts, and may read any key for itself.
import { sep } from "node:path";
import type { Context } from "./context.js";
import { comparable, type Property } from "./documents.js";
import { workingFolder } from "./surroundings.js";

export interface OwnConfiguration {
  /** The module has one, or `logging.config` names one. */
  readonly exists: boolean;
  /** The library that the module's file is for. */
  readonly dialect?: "logback" | "log4j2";
  /** The text of those that may apply. Another module's may be on the class path too. */
  readonly text: string;
  /** `logging.config` names one that is not at hand. */
  readonly isUnseen: boolean;
  /** Whether it, or another key's value, reads this key. */
  reads(property: Property): boolean;
}

const NAMES = ["logback-spring.xml", "logback.xml", "logback.groovy"].concat(
  ["xml", "yml", "yaml", "properties", "json"].flatMap((it) => [`log4j2-spring.${it}`, `log4j2.${it}`]),
);
/** A repository of examples may have hundreds. */
const NEAREST_OF_EACH = 3;

export function ownConfigurationOf({ file, surroundings, environment }: Context): OwnConfiguration {
  const { path } = file;
  const properties = [...environment.properties, ...file.documents.flatMap((document) => document.properties)];
  const named = properties
    .filter(({ name, value }) => name === "logging.config" && value.text !== "")
    .map(({ value }) => surroundings.resourcesNamed(/[^\\/:]*$/.exec(value.text.trim())![0], path)[0]);
  const found = NAMES.flatMap((name) => surroundings.resourcesNamed(name, path).slice(0, NEAREST_OF_EACH));
  const own = found.find(
    (each) => each.startsWith(`${workingFolder(path)}${sep}src${sep}`) || each.startsWith(path.replace(/[^\\/]*$/, "")),
  );
  const text = [...named, ...found].map((each) => (each && surroundings.textOf(each)) ?? "").join("\n");
  const mentions = [text, ...properties.map(({ value }) => value.text)].join("\n").match(/[\w-]+(?:\.[\w-]+)+/g);
  const read = new Set(mentions?.map((key) => comparable(key, "spring")));
  return {
    exists: own !== undefined || named.length > 0,
    dialect: own === undefined ? undefined : /log4j2[^\\/]*$/.test(own) ? "log4j2" : "logback",
    text,
    isUnseen: named.includes(undefined),
    reads: ({ name }) => read.has(name),
  };
}
