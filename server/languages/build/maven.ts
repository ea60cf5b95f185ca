import { dirname, join, resolve as resolvePath } from "node:path";
import { lazy } from "../../../shared/lazy.js";
import { type Edit, insert } from "../../finding.js";
import { indentAt, lineEndOf } from "../../line-index.js";
import { parseXml, type XmlDocument, type XmlElement } from "../xml.js";
import { groupOf, type ModuleId, nameOf, removalOf, type Site } from "./class-path.js";
import { interpolate, type Load, type OnCut } from "./files.js";
import { BOOT, bootManagedVersion, fixedVersion } from "./libraries.js";
import type { Ban, Build, Dependency, Managed } from "./resolve.js";

interface Pom {
  readonly path: string;
  readonly text: string;
  readonly document: XmlDocument;
  readonly project: XmlElement;
}

/** A POM and its local parents, nearest first. */
interface Lineage {
  readonly poms: readonly Pom[];
  /** The `parent` element that leads out of the workspace. */
  readonly remote?: XmlElement;
  readonly property: (name: string) => string | undefined;
  readonly valueOf: (element: XmlElement | undefined, name: string) => string | undefined;
  readonly idOf: (element: XmlElement) => ModuleId;
}

/** Parents and BOMs that are known to say nothing of SLF4J or logback. */
const NEUTRAL_PARENT = /^(org\.apache:apache|org\.sonatype\.oss:oss-parent)$/;
const NEUTRAL_BOM =
  /^(org\.springframework(\.(cloud|ai|data|security))?|com\.alibaba\.cloud|org\.junit|org\.mockito|org\.testcontainers|com\.fasterxml\.jackson|io\.(netty|grpc|micrometer|projectreactor)|org\.jetbrains\.kotlin|software\.amazon\.awssdk|org\.apache\.logging\.log4j):/;
const BOOT_BOM = /^org\.springframework\.boot:spring-boot-(starter-parent|dependencies|parent)$/;
const UNKNOWN = "?";

const select = (element: XmlElement | undefined, ...names: string[]): XmlElement[] =>
  names.reduce<XmlElement[]>(
    (found, name) => found.flatMap(({ children }) => children.filter((child) => child.name === name)),
    element ? [element] : [],
  );
const textOf = (element: XmlElement | undefined, name: string): string | undefined =>
  element?.children.find((child) => child.name === name)?.text.value;
const profilesOf = ({ project }: Pom): XmlElement[] => select(project, "profiles", "profile");
const managementOf = (owner: XmlElement): XmlElement[] =>
  select(owner, "dependencyManagement", "dependencies", "dependency");
export const parsePom = (text: string): Pick<Pom, "text" | "document"> => ({ text, document: parseXml(text) });

function loadPom(location: string, load: Load): Pom | undefined {
  const path = /\.xml$/i.test(location) ? location : join(location, "pom.xml");
  const file = load(path, parsePom);
  const project = file?.document.root;
  return file && !file.document.fault && project?.name === "project" ? { path, ...file, project } : undefined;
}

function lineageOf(pom: Pom, load: Load, onCut: OnCut): Lineage {
  const poms = [pom];
  let remote: XmlElement | undefined;
  for (const { path, project } of poms) {
    const [reference] = select(project, "parent");
    if (!reference) break;
    const parent = loadPom(resolvePath(dirname(path), textOf(reference, "relativePath") || ".."), load);
    const isMeant = parent && textOf(parent.project, "artifactId") === textOf(reference, "artifactId");
    if (isMeant && !poms.some((other) => other.path === parent.path)) poms.push(parent);
    else remote = reference;
  }
  const properties = new Map<string, string>();
  for (const each of poms.toReversed()) {
    const definitionsIn = (owner: XmlElement): readonly XmlElement[] =>
      select(owner, "properties").flatMap(({ children }) => children);
    for (const { name, text } of definitionsIn(each.project)) properties.set(name, text.value);
    for (const { name } of profilesOf(each).flatMap(definitionsIn)) properties.set(name, UNKNOWN);
  }
  const rawProperty = (name: string): string | undefined => {
    const builtIn = /^project\.(parent\.)?(version|groupId)$/.exec(name);
    if (builtIn) {
      const inherited = textOf(select(pom.project, "parent")[0], builtIn[2]!);
      return builtIn[1] ? inherited : (textOf(pom.project, builtIn[2]!) ?? inherited);
    }
    return properties.get(name);
  };
  const expand = (text: string | undefined): string | undefined =>
    text && interpolate(text, /\$\{([^}]*)\}/g, rawProperty, onCut);
  const valueOf: Lineage["valueOf"] = (element, name) => expand(textOf(element, name));
  return {
    poms,
    remote,
    property: (name) => expand(rawProperty(name)),
    valueOf,
    idOf: (element) => `${valueOf(element, "groupId")}:${valueOf(element, "artifactId")}`,
  };
}

const modulesOf = ({ poms }: Lineage, load: Load): Pom[] =>
  poms.flatMap(({ path, project }) =>
    select(project, "modules", "module").flatMap(
      ({ text }) => loadPom(resolvePath(dirname(path), text.value), load) ?? [],
    ),
  );

const exclusionsOf = (element: XmlElement, { idOf }: Lineage): ModuleId[] =>
  select(element, "exclusions", "exclusion").map(idOf);

/** What is `provided` at run time may not be there, but the tests have it. */
const scopeOf = (name: string | undefined): Dependency["scope"] =>
  name === undefined || name === "compile" || name === "runtime" ? "main" : "test";

/** Tests' jars and sources share their coordinates with the library. */
const isMainJar = (element: XmlElement): boolean =>
  !textOf(element, "classifier") && ["jar", "bundle"].includes(textOf(element, "type") ?? "jar");

type Management = (id: ModuleId) => (Managed & { readonly scopeName?: string }) | undefined;

/** Entries written in the lineage come first, then those of a remote parent, then each imported BOM in turn. */
function managementFor(lineage: Lineage, load: Load, onCut: OnCut, importers: readonly string[]): Management {
  const { poms, remote, idOf, valueOf } = lineage;
  const entries = poms.flatMap(({ project }) => managementOf(project));
  const written = new Map(
    entries
      .filter(isMainJar)
      .map((entry) => [idOf(entry), entry] as const)
      .reverse(),
  );
  const inProfiles = new Set(poms.flatMap(profilesOf).flatMap(managementOf).map(idOf));
  const external = (element: XmlElement, property: Lineage["property"]): Management => {
    const bom = idOf(element);
    const version = fixedVersion(valueOf(element, "version"));
    if (NEUTRAL_PARENT.test(bom) || NEUTRAL_BOM.test(bom)) return () => undefined;
    if (BOOT_BOM.test(bom)) return (id) => ({ version: bootManagedVersion(id, version, property) });
    if (bom === "org.slf4j:slf4j-bom") return (id) => (groupOf(id) === "org.slf4j" ? { version } : undefined);
    return () => ({});
  };
  const imported = (entry: XmlElement): Management => {
    const name = nameOf(idOf(entry));
    const bom = modulesOf(lineage, load).find(({ project }) => textOf(project, "artifactId") === name);
    if (!bom) return external(entry, () => undefined);
    return importers.includes(bom.path)
      ? () => undefined
      : managementFor(lineageOf(bom, load, onCut), load, onCut, [...importers, bom.path]);
  };
  const fallbacks = [
    ...(remote ? [external(remote, lineage.property)] : []),
    ...entries.filter((entry) => textOf(entry, "scope") === "import").map(imported),
  ];
  return (id) => {
    if (inProfiles.has(id)) return {};
    const entry = written.get(id);
    if (!entry) return fallbacks.reduce<Managed | undefined>((found, next) => found ?? next(id), undefined);
    const scopeName = valueOf(entry, "scope");
    const version = fixedVersion(valueOf(entry, "version"));
    return { version, exclusions: exclusionsOf(entry, lineage), scope: scopeOf(scopeName), scopeName };
  };
}

function addExclusion(text: string, element: XmlElement, id: ModuleId): Edit | undefined {
  const [list] = select(element, "exclusions");
  const last = (list ?? element).children.at(-1);
  if (!last) return undefined;
  const indentOf = ({ span }: XmlElement): string => indentAt(text, span.start);
  const step = indentOf(last).slice(indentOf(list ?? element).length);
  const wrap = (name: string, lines: string[]): string[] => [
    `<${name}>`,
    ...lines.map((line) => step + line),
    `</${name}>`,
  ];
  const exclusion = wrap("exclusion", [`<groupId>${groupOf(id)}</groupId>`, `<artifactId>${nameOf(id)}</artifactId>`]);
  const lines = list ? exclusion : wrap("exclusions", exclusion);
  const lead = lineEndOf(text) + indentOf(last);
  return insert(last.span.end, lines.map((line) => lead + line).join(""));
}

function siteOf({ path, text }: Pom, element: XmlElement): Site {
  const name = select(element, "artifactId")[0]?.text;
  return {
    path,
    span: name?.span ?? element.nameSpan,
    nameSpan: name?.span,
    versionSpan: select(element, "version")[0]?.text.span,
    removal: removalOf(text, element.span),
    exclusion: (id) => addExclusion(text, element, id),
  };
}

/** Surefire and Failsafe can take modules off the tests' class path. */
function testBans({ poms }: Lineage): Ban[] {
  return poms
    .flatMap(({ document }) => document.elements)
    .filter(({ name }) => /^classpathDependency(Scope)?Excludes?$/.test(name))
    .flatMap(({ name, text, children }) =>
      name.includes("Scope")
        ? ["*:*"]
        : [text, ...children.map((child) => child.text)].flatMap(({ value }) => value.split(/\s*,\s*/)),
    )
    .map((id) => ({ id, scope: "test", isCertain: false }));
}

export function mavenBuild(path: string, load: Load, onCut: OnCut): Build | undefined {
  const pom = loadPom(path, load);
  if (!pom) return undefined;
  // A POM that is no parent of modules only gathers jars, which need never meet on a class path.
  if (textOf(pom.project, "packaging") === "pom" && select(pom.project, "modules").length === 0) return undefined;
  const lineage = lineageOf(pom, load, onCut);
  const { poms, remote, idOf, valueOf } = lineage;
  const managed = managementFor(lineage, load, onCut, [path]);
  const declared = (owner: XmlElement): XmlElement[] => select(owner, "dependencies", "dependency").filter(isMainJar);
  // Other modules are not followed, but they cannot change Boot's logging unless one of them speaks of it.
  const plainModules = lazy(() => {
    const modules = modulesOf(lineage, load);
    const isPlain = modules.every(({ text }) => !/spring-boot-starter-log|<artifactId>\s*\*/.test(text));
    return isPlain ? modules.map(({ project }) => textOf(project, "artifactId")) : [];
  });
  const read = (owner: Pom, element: XmlElement): Dependency => {
    const id = idOf(element);
    const management = managed(id);
    const version = valueOf(element, "version");
    const scopeName = valueOf(element, "scope") ?? management?.scopeName;
    return {
      id,
      version: version === undefined ? management?.version : fixedVersion(version),
      scope: scopeOf(scopeName),
      // A library offers its users a choice of providers in these ways.
      isCertain: /^(compile|runtime|test)$/.test(scopeName ?? "compile") && valueOf(element, "optional") !== "true",
      exclusions: [...exclusionsOf(element, lineage), ...(management?.exclusions ?? [])],
      site: siteOf(owner, element),
      isSibling: groupOf(id) === lineage.property("project.groupId") && !plainModules().includes(nameOf(id)),
    };
  };
  const inProfiles = poms.flatMap((owner) =>
    profilesOf(owner)
      .flatMap(declared)
      .map((element) => ({ ...read(owner, element), isCertain: false })),
  );
  const byId = new Map<ModuleId, Dependency>();
  // Order settles Maven's ties: a POM's own dependencies come before those that it inherits.
  for (const owner of poms) {
    for (const dependency of declared(owner.project).map((element) => read(owner, element))) {
      const isOverridden = (byId.get(dependency.id)?.site?.path ?? owner.path) !== owner.path;
      if (!isOverridden) byId.set(dependency.id, dependency);
    }
  }
  for (const { id } of inProfiles) {
    const overridden = byId.get(id);
    if (overridden) byId.set(id, { ...overridden, isCertain: false });
  }
  return {
    tool: "maven",
    dependencies: [...byId.values(), ...inProfiles],
    bans: testBans(lineage),
    managed,
    isPartial: remote !== undefined && groupOf(idOf(remote)) !== BOOT && !NEUTRAL_PARENT.test(idOf(remote)),
  };
}
