import { insert } from "../../finding.js";
import { lineEndOf } from "../../line-index.js";
import type { Span } from "../../statement.js";
import { type Coordinates, RICH_VERSION } from "./catalog.js";
import { groupOf, type ModuleId, nameOf, removalOf, type Site } from "./class-path.js";
import type { Load, OnCut } from "./files.js";
import { type GradleProject, gradleProject, type ProjectStatement } from "./gradle-project.js";
import { API, BOOT, bootManagedVersion, fixedVersion } from "./libraries.js";
import type { Ban, Build, Dependency } from "./resolve.js";

const CONFIGURATION =
  /^"?(?:(test)(?:Implementation|RuntimeOnly|Compile|Runtime|Api)|implementation|api|runtimeOnly|compile|runtime)\b/;
const NOTATION = /(["'])([\w.${}-]+):([\w.${}-]+)(?::((?:\$\{[^}]*\}|[^"'])*))?\1(\s*\+)?|\blibs\.([\w.]+)/dg;
const ABOUT_LOGGING = /slf4j|logback|log4j|logging/i;
const PLATFORM = /\b(platform|enforcedPlatform|mavenBom)\b/;

type Written = Coordinates & Pick<Site, "span" | "nameSpan" | "versionSpan">;

const sourceOf = ({ script, span }: ProjectStatement): string => script.code.slice(span.start, span.end);

/** The value of `name: 'x'` or `name = "x"`; a variable is given as `${x}`. */
function argument(source: string, name: string): string | undefined {
  const match = new RegExp(`\\b${name}["']?\\s*(?::|=|to\\b)\\s*(?:(["'])(.*?)\\1|([\\w.]+))`).exec(source);
  return match ? (match[2] ?? `\${${match[3]}}`) : undefined;
}

function coordinatesIn({ head, span }: ProjectStatement, { expand, catalog }: GradleProject): Written[] {
  const [group, name, version] = ["group", "name", "version"].map((key) => argument(head, key));
  if (group && name) {
    if (argument(head, "classifier")) return [];
    return [
      {
        id: expand(`${group}:${name}`),
        version: version && expand(version),
        span: { start: span.start, end: span.start + head.length },
      },
    ];
  }
  return [...head.matchAll(NOTATION)].flatMap((match): Written[] => {
    const spanOf = (index: number): Span | undefined => {
      const range = match.indices?.[index];
      return range && { start: span.start + range[0], end: span.start + range[1] };
    };
    const [, , ownGroup, ownName, ownVersion, isJoined, accessor] = match;
    if (accessor)
      return (
        catalog?.entries
          .get(accessor.replace(/(\.asProvider|\.get)$/, ""))
          ?.map((entry) => ({ ...entry, span: spanOf(0)! })) ?? []
      );
    // A further colon introduces a classifier.
    if (ownVersion?.includes(":")) return [];
    const id = expand(`${ownGroup}:${ownName}`);
    if (isJoined) return [{ id, version: "?", span: spanOf(0)! }];
    return [
      { id, version: ownVersion && expand(ownVersion), span: spanOf(0)!, nameSpan: spanOf(3), versionSpan: spanOf(4) },
    ];
  });
}

function exclusionsIn(source: string, { expand }: GradleProject): ModuleId[] {
  if (/\b(isT|t)ransitive\s*[=:(]?\s*false/.test(source)) return ["*:*"];
  return [...source.matchAll(/\bexclude\b\s*(\([^)]*|(?:,\s*|[^\n;}])*)/g)].flatMap(({ 1: values = "" }) => {
    const [first, second] = [...values.matchAll(/["'](.*?)["']/g)].map((match) => match[1]);
    const [group, name] = [argument(values, "group"), argument(values, "module")];
    const parts = (group ?? name) ? [group, name] : first?.includes(":") ? first.split(":") : [first, second];
    // What cannot be read may be anything.
    return [parts.map((part) => (part === undefined || expand(part).includes("$") ? "*" : expand(part))).join(":")];
  });
}

function siteOf(statement: ProjectStatement, { span, nameSpan, versionSpan }: Written, isAlone: boolean): Site {
  const {
    path,
    script: { text },
  } = statement;
  return {
    path,
    span,
    nameSpan,
    versionSpan,
    removal: isAlone ? removalOf(text, statement.span) : undefined,
    exclusion(id) {
      const exclude = /\.kts$/i.test(path)
        ? `exclude(group = "${groupOf(id)}", module = "${nameOf(id)}")`
        : `exclude group: '${groupOf(id)}', module: '${nameOf(id)}'`;
      const indent = /^[ \t]+(?=\w)/m.exec(text)?.[0] ?? "    ";
      const lines = [
        ...(text.endsWith(lineEndOf(text)) ? [] : [""]),
        "",
        "configurations.all {",
        indent + exclude,
        "}",
        "",
      ];
      return insert(text.length, lines.join(lineEndOf(text)));
    },
  };
}

/** `configurations … exclude`, and modules replaced by one that is declared. */
function bansOf(project: GradleProject, declared: readonly ModuleId[]): Ban[] {
  return project.statements.flatMap((statement): Ban[] => {
    const { head, blocks } = statement;
    const context = [...blocks, head.split(/\bexclude\b/)[0]].join(" ");
    const both = (id: ModuleId, isCertain: boolean): Ban[] => [
      { id, scope: "main", isCertain },
      { id, scope: "test", isCertain },
    ];
    const isPlain = !/\b(if|else|when|matching|findAll|filter|configure)\b/.test(context);
    if (/\breplacedBy\b/.test(head)) {
      const [replaced, replacement] = context.match(/(?<=["'])[\w.-]+:[\w.-]+(?=["'])/g) ?? [];
      if (!replaced || !replacement) return both("*:*", false);
      return both(replaced, isPlain && declared.includes(replacement));
    }
    if (
      /\b(substitute|useTarget|capabilitiesResolution|components|loggingCapabilities|jvmDependencyConflicts)\b/.test(
        head,
      )
    ) {
      return ABOUT_LOGGING.test(context + sourceOf(statement)) ? both("*:*", false) : [];
    }
    if (!/\b(configurations|dependencyManagement)\b/.test(context)) return [];
    return exclusionsIn(head, project).flatMap((id) => {
      if (/\btest[A-Z]/.test(context)) return [{ id, scope: "test", isCertain: isPlain }];
      return both(
        id,
        isPlain &&
          id !== "*:*" &&
          /\b(all|configureEach|each|forEach|implementation|runtimeOnly|compile)\b/.test(context),
      );
    });
  });
}

function bootPluginVersion({ plugins, catalog, expand }: GradleProject): string | undefined {
  return plugins
    .map(({ head }) => {
      const [plugin] = catalog?.entries.get(/\blibs\.(plugins\.[\w.]+)/.exec(head)?.[1] ?? "") ?? [];
      if (plugin) return plugin.id === BOOT ? plugin.version : undefined;
      const written =
        /(?:["']org\.springframework\.boot["']\)?\s*\.?version\W*?["']|:spring-boot-gradle-plugin:)([^"']+)/.exec(
          head,
        )?.[1];
      return written && expand(written);
    })
    .map(fixedVersion)
    .find((version) => version !== undefined);
}

/** Versions come from Spring's dependency-management plugin, which imposes them, or from a platform, which raises them. */
function managementOf(project: GradleProject): Build["managed"] {
  const { statements, catalog, property } = project;
  const boms = statements.filter(({ head }) => PLATFORM.test(head));
  const bootBom = boms.find(
    (bom) => bom.head.includes("BOM_COORDINATES") || coordinatesIn(bom, project).some(({ id }) => groupOf(id) === BOOT),
  );
  const hasPlugin = statements.some(({ head }) => {
    const [plugin] = catalog?.entries.get(/\blibs\.(plugins\.[\w.]+)/.exec(head)?.[1] ?? "") ?? [];
    return (plugin?.id ?? head).includes("io.spring.dependency-management") && !/apply\W+false/.test(head);
  });
  const boot = fixedVersion(bootBom && coordinatesIn(bootBom, project)[0]?.version) ?? bootPluginVersion(project);
  if (hasPlugin) return (id) => ({ version: bootManagedVersion(id, boot, property) });
  if (bootBom) return (id) => ({ version: bootManagedVersion(id, boot, () => undefined), isFloor: true });
  // A platform or a convention may manage anything, Spring Boot's version included.
  return (id) => (groupOf(id) === BOOT ? { version: boot } : id === API && project.isPartial ? {} : undefined);
}

export function gradleBuild(path: string, load: Load, onCut: OnCut): Build | undefined {
  const project = gradleProject(path, load, onCut);
  if (!project) return undefined;
  const declarations = project.statements
    .filter(
      ({ head, blocks }) =>
        blocks.includes("dependencies") &&
        !blocks.includes("buildscript") &&
        !blocks.includes("constraints") &&
        !PLATFORM.test(head),
    )
    .flatMap((statement) => {
      const configuration = CONFIGURATION.exec(statement.head);
      const isConditional = /^(if|else|add)\b/.test(statement.head);
      return configuration || isConditional
        ? [{ statement, configuration, written: coordinatesIn(statement, project) }]
        : [];
    });
  const overridesVersions =
    project.statements.some(
      (statement) =>
        /\b(resolutionStrategy|constraints|strictly|force|enforcedPlatform|dependencySet|dependency|mavenBom)\b|!!/.test(
          statement.head,
        ) && ABOUT_LOGGING.test([...statement.blocks, sourceOf(statement)].join(" ")),
    ) ||
    declarations.some(({ written }) =>
      written.some(({ id, version }) => ABOUT_LOGGING.test(id) && version?.includes(RICH_VERSION)),
    );
  const management = managementOf(project);
  const isOverridden = (id: ModuleId): boolean => overridesVersions && groupOf(id) !== BOOT;
  const isEnforced = project.statements.some(({ head }) => /\benforcedPlatform\b/.test(head));
  const dependencies = declarations.flatMap(({ statement, configuration, written }) =>
    written.map((each): Dependency => ({
      id: each.id,
      version:
        isOverridden(each.id) || (isEnforced && each.version)
          ? undefined
          : each.version === undefined
            ? management(each.id)?.version
            : fixedVersion(each.version),
      scope: configuration?.[1] ? "test" : "main",
      isCertain: configuration !== null && statement.blocks.length === 1 && !statement.head.includes("?"),
      exclusions: exclusionsIn(sourceOf(statement), project),
      site: siteOf(statement, each, written.length === 1),
    })),
  );
  return {
    tool: "gradle",
    dependencies,
    bans: bansOf(
      project,
      dependencies.map(({ id }) => id),
    ),
    managed: (id) => (isOverridden(id) ? {} : management(id)),
    isPartial: project.isPartial,
  };
}
