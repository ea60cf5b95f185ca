// A configuration file among those around it, for completion and navigation.
import { basename, dirname } from "node:path";
import type { ConfigurationOutline } from "../model/outline.js";
import type { Workspace } from "../workspace/workspace.js";
import { bootAppendersIn } from "./levels/library-setup.js";
import type { Place } from "./levels/setup.js";
import { createOwnNames, type OwnNames } from "./own-names.js";
import { createFiles, type Files } from "./outlines.js";

export interface Configuration {
  readonly text: string;
  readonly outline: ConfigurationOutline;
  readonly textOf: Files["text"];
  readonly ownNames: () => OwnNames;
  /** Those that it can refer to. One that Spring Boot defines has no place. */
  appenders(): { readonly name: string; readonly place?: Place; readonly detail?: string }[];
  /** Spring's groups, in it and in the application files beside it. */
  groups(): (Place & { readonly name: string })[];
}

/** Makes a function from a file to its configuration, or to undefined if it holds none. */
export function createConfigurations(workspace: Workspace): (path: string) => Promise<Configuration | undefined> {
  const filesNear = createFiles(workspace);
  const ownNames = createOwnNames(workspace);
  return async (path) => {
    const files = await filesNear(path);
    const outline = files.outline(path);
    if (!outline) return undefined;
    return {
      text: files.text(path)!,
      outline,
      textOf: files.text,
      ownNames: () => ownNames(path),
      appenders() {
        const reached = new Set([path]);
        for (const each of reached)
          for (const include of files.outline(each)?.includes ?? []) if (include.path) reached.add(include.path);
        return [...reached].flatMap((each) => {
          const { appenders = [], includes = [] } = files.outline(each) ?? {};
          const detail = each === path ? undefined : `In ${basename(each)}`;
          return [
            ...appenders.map(({ name, span }) => ({ name, place: { path: each, span }, detail })),
            ...includes.flatMap(({ name }) => bootAppendersIn(name)).map((name) => ({ name, detail: "Spring Boot's" })),
          ];
        });
      },
      groups: () =>
        (outline.library === "spring" ? files.applicationFiles() : [])
          .filter((each) => dirname(each) === dirname(path))
          .flatMap((each) => (files.outline(each)?.groups ?? []).map(({ name, span }) => ({ name, span, path: each }))),
    };
  };
}
