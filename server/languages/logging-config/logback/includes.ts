// Which file an `<include>` means, and which file includes a given one.
import { basename, dirname, sep } from "node:path";
import type { Workspace } from "../../../workspace/workspace.js";
import { parseXml, type XmlDocument, type XmlElement } from "../../xml.js";
import { attribute, tagOf } from "../elements.js";

export interface LogbackFile {
  readonly path: string;
  readonly text: string;
  readonly document: XmlDocument;
}

const loaders = new WeakMap<Workspace, (path: string) => LogbackFile | undefined>();

function load(workspace: Workspace, path: string): LogbackFile | undefined {
  const loader =
    loaders.get(workspace) ?? workspace.derive((at, text) => ({ path: at, text, document: parseXml(text) }));
  loaders.set(workspace, loader);
  const file = loader(path);
  return file?.document.root && !file.document.fault ? file : undefined;
}

const slashed = (path: string): string => path.split(sep).join("/");

/** The folder that a file's resources are named from. */
const resourceRoot = (path: string): string =>
  /^.*\/resources(?=\/)/.exec(slashed(path))?.[0] ?? slashed(dirname(path));

/** The workspace's file that an `<include>` in `from` names, unless several could be meant. */
export function includedFile(include: XmlElement, from: string, workspace: Workspace): LogbackFile | undefined {
  const resource = attribute(include, "resource")?.value;
  const name = (resource ?? attribute(include, "file")?.value)?.trim().replace(/^\.\//, "");
  if (!name || name.includes("${") || name.startsWith("/")) return undefined;
  const endings = workspace.filesNamed(basename(name), from).filter((path) => slashed(path).endsWith(`/${name}`));
  const rootOf = (path: string): string => slashed(path).slice(0, -name.length - 1);
  // A file is named from the working folder, which is taken to be one of those around the configuration.
  const own = endings.find((path) =>
    resource === undefined ? slashed(from).startsWith(`${rootOf(path)}/`) : rootOf(path) === resourceRoot(from),
  );
  const shared = endings.filter((path) => resource !== undefined && rootOf(path).endsWith("/src/main/resources"));
  const path = own ?? (shared.length === 1 ? shared[0] : undefined);
  return path === undefined ? undefined : load(workspace, path);
}

const CONFIGURATIONS = ["logback.xml", "logback-spring.xml", "logback-test.xml", "logback-test-spring.xml"];

/** The configuration that includes a file, if just one does. */
export function includerOf(path: string, workspace: Workspace): LogbackFile | undefined {
  const [only, ...others] = CONFIGURATIONS.flatMap((name) => workspace.filesNamed(name, path))
    .flatMap((candidate) => (candidate === path ? [] : (load(workspace, candidate) ?? [])))
    .filter((file) =>
      file.document.elements.some(
        (element) => tagOf(element) === "include" && includedFile(element, file.path, workspace)?.path === path,
      ),
    );
  return others.length === 0 ? only : undefined;
}
