// What the files around an application file say about it: its build, its other profiles and its imports.
import { basename, dirname, join, normalize, sep } from "node:path";
import type { Named } from "../../../model/outline.js";
import { BUILD_FILES, foldersFrom } from "../../../workspace/folders.js";
import type { Workspace } from "../../../workspace/workspace.js";
import { extent, itemsOf } from "../traced.js";
import {
  type ApplicationFile,
  type Document,
  documentsWith,
  type Framework,
  isItemOf,
  isUnconditional,
  parseApplicationFile,
  type Property,
} from "./documents.js";
import type { Lookup } from "./placeholders.js";

/** What applies together with one document. */
export interface Environment {
  /** Later ones win. */
  readonly properties: readonly Property[];
  readonly lookup: Lookup;
}

export interface Surroundings {
  /** Nothing for a file of some other framework. */
  parse(path: string, text: string): ApplicationFile | undefined;
  load(path: string, framework: Framework): ApplicationFile | undefined;
  textOf(path: string): string | undefined;
  /** Whether a build file above it names Spring Boot. */
  isInBootProject(path: string): boolean;
  /** The workspace's files that may be this resource on a class path, the nearest first. */
  resourcesNamed(resource: string, near: string): string[];
  /** The names of the files at the root of the same class path. */
  resourcesBeside(path: string): string[];
  importsOf(file: ApplicationFile, document: Document): (Named & { path?: string })[];
  environmentOf(file: ApplicationFile, document: Document): Environment;
}

const EXTENSIONS = ["yaml", "yml", "properties"];
const QUARKUS_KEY = /^[ \t]*["']?(?:%[\w,-]+\.)?quarkus["']?[ \t]*[.:]/m;
const SPRING_KEY = /^["']?spring["']?[ \t]*[.:]/m;
const FRAMEWORKS = { spring: /spring-?boot|springframework\.boot|spring\.boot/i, quarkus: /quarkus/, other: /dropwizard(?!\.metrics)|micronaut|helidon|io\.ktor/ }; // prettier-ignore

/** Where the program is likely to be started. */
export const workingFolder = (path: string): string =>
  dirname(path).replace(/(?:[\\/]src[\\/][\w-]+[\\/]resources)?(?:[\\/]config)?$/, "");

/** The root of the class path that a file is on, if it is in the usual place. */
const resourceRoot = (path: string): string => dirname(path).replace(/[\\/]config$/, "");

export const isResource = (path: string): boolean => /[\\/]src[\\/][\w-]+[\\/]resources[\\/]/.test(path);

function createSurroundings(workspace: Workspace): Surroundings {
  const textOf = workspace.derive((_path, text) => text);
  const loaders = {
    spring: workspace.derive((path, text) => parseApplicationFile(path, text, "spring")),
    quarkus: workspace.derive((path, text) => parseApplicationFile(path, text, "quarkus")),
  };
  const load = (path: string, framework: Framework): ApplicationFile | undefined => loaders[framework](path);
  const namedIn = workspace.derive((_path, text) => Object.entries(FRAMEWORKS).find(([, it]) => it.test(text))?.[0]);

  function builtWith(path: string): string | undefined {
    for (const folder of foldersFrom(dirname(path)))
      for (const name of BUILD_FILES) if (namedIn(join(folder, name))) return namedIn(join(folder, name));
    return undefined;
  }

  function frameworkOf(path: string, text: string): Framework | undefined {
    const built = builtWith(path);
    if (QUARKUS_KEY.test(text)) return built === "spring" && SPRING_KEY.test(text) ? "spring" : "quarkus";
    if (built === "quarkus") return "quarkus";
    return built === "other" && !SPRING_KEY.test(text) ? undefined : "spring";
  }

  function resourcesNamed(resource: string, near: string): string[] {
    const ending = normalize(sep + resource);
    const beside = join(resourceRoot(near), ending);
    const others = workspace.filesNamed(basename(ending), near).filter((path) => path.endsWith(ending));
    return [...new Set([beside, ...others])].filter((path) => textOf(path) !== undefined);
  }

  function locate(location: string, from: string): string | undefined {
    const [, scheme, name = ""] = /^(?:optional:)?(?:([a-z][\w*-]+):)?(.*?)(?:\[\.\w+\])?$/s.exec(location)!;
    if (!/\.(?:properties|ya?ml)$/.test(name)) return undefined;
    if (scheme?.startsWith("classpath")) return resourcesNamed(name, from)[0];
    // What is outside the project differs from machine to machine.
    if ((scheme && scheme !== "file") || /^[\\/]|^\w:/.test(name)) return undefined;
    const path = join(scheme ? workingFolder(from) : dirname(from), name);
    return textOf(path) === undefined ? undefined : path;
  }

  const importsOf: Surroundings["importsOf"] = ({ path, framework }, { properties }) =>
    properties
      .filter((property) => framework === "spring" && isItemOf(property, "spring.config.import"))
      .flatMap(({ value }) => itemsOf(value))
      .map((item) => ({ name: item.text, span: extent(item), path: locate(item.text, path) }));

  /** A document, and after it those that it imports, which win over it. */
  function withImports(file: ApplicationFile, document: Document, seen: Set<string>): Document[] {
    const imported = importsOf(file, document).flatMap(({ path }) => {
      const other = path !== undefined && !seen.has(path) && seen.add(path) ? load(path, file.framework) : undefined;
      return other?.documents.filter(isUnconditional).flatMap((each) => withImports(other, each, seen)) ?? [];
    });
    return [document, ...imported];
  }

  function environmentOf(file: ApplicationFile, document: Document): Environment {
    const { path, framework } = file;
    const seen = new Set([path]);
    const profile = file.profile ?? /^[\w.-]+$/.exec(document.condition.profiles[0] ?? "")?.[0];
    const documentsOf = (stem: string): Document[] =>
      EXTENSIONS.map((extension) => join(dirname(path), `${stem}.${extension}`))
        .flatMap((other) => (other === path ? [] : (load(other, framework) ?? [])))
        .flatMap((other) =>
          other.documents
            .filter((each) => isUnconditional(each) || (profile && each.condition.profiles[0] === profile))
            .flatMap((each) => withImports(other, each, seen)),
        );
    const own = documentsWith(file, document);
    const documents = [
      ...documentsOf("application"),
      ...own.flatMap((each) => withImports(file, each, seen)),
      ...(profile ? documentsOf(`application-${profile}`) : []),
    ];
    const values = new Map<string, ReturnType<Lookup>>();
    for (const each of documents) {
      const isOwn = own.includes(each);
      for (const { name, value } of each.properties) values.set(name, isOwn ? value : value.text);
    }
    return { properties: documents.flatMap(({ properties }) => properties), lookup: (name) => values.get(name) };
  }

  return {
    parse(path, text) {
      const framework = frameworkOf(path, text);
      return framework && parseApplicationFile(path, text, framework);
    },
    load,
    textOf,
    isInBootProject: (path) => builtWith(path) === "spring",
    resourcesNamed,
    resourcesBeside: (path) =>
      [".xml", ".properties", ".yml", ".yaml", ".json"]
        .flatMap((extension) => workspace.filesWithExtension(extension, path))
        .filter((other) => dirname(other) === resourceRoot(path) && textOf(other) !== undefined)
        .map((other) => basename(other)),
    importsOf,
    environmentOf,
  };
}

const byWorkspace = new WeakMap<Workspace, Surroundings>();

/** Checking the files and reading their patterns share what has been parsed. */
export function surroundingsIn(workspace: Workspace): Surroundings {
  if (!byWorkspace.has(workspace)) byWorkspace.set(workspace, createSurroundings(workspace));
  return byWorkspace.get(workspace)!;
}
