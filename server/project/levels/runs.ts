// Each way in which a source file can be run, with the logging setup that it then has.
import { basename, relative } from "node:path";
import { holdsUnder } from "../../model/profiles.js";
import { type Backend, BACKENDS } from "../../model/settings.js";
import type { LoggingApi } from "../../model/statement.js";
import { isInside } from "../modules.js";
import type { Files } from "../outlines.js";
import { applicationLayers, type Layers } from "./application-files.js";
import { defaultSetup, onClassPath, OWN_NAMES, setupOfFile, SPRING_NAMES } from "./library-setup.js";
import { type Choice, choicesOf, conditionsIn, profilesOfFiles } from "./profiles.js";
import { hasLog4j, type Program, sendsLog4jToSlf4j, SPRING_FILES } from "./programs.js";
import { quarkusSetup } from "./quarkus-setup.js";
import { type Applies, code, type Setup } from "./setup.js";
import { libraryFile, springSetup } from "./spring-setup.js";

export interface Run {
  readonly program: Program;
  /** Absent where there are no profiles. */
  readonly choice?: Choice;
  readonly setup: Setup;
}

export interface Question {
  readonly api: LoggingApi;
  /** What logwright.json puts in place of the build's word. */
  readonly backend?: Backend;
  readonly files: Files;
}

const withDoubts = (setup: Setup, doubts: readonly string[]): Setup => ({
  ...setup,
  doubts: [...setup.doubts, ...doubts],
});

/** The library that prints the call, with a doubt where only its configuration file points to it. */
function libraryOf(program: Program, { api, backend, files }: Question): [Backend, ...string[]] | undefined {
  const isSpring = program.framework === "spring";
  if (api === "other" && !isSpring) return undefined;
  const isDirect = api === "log4j2" && !sendsLog4jToSlf4j(program) && !isSpring;
  const known = isDirect ? (hasLog4j(program) ? "log4j2" : undefined) : (backend ?? program.backend);
  if (known) return isSpring && known === "simple" ? undefined : [known];
  if (isSpring && program.candidates.length === 0) return [hasLog4j(program) ? "log4j2" : "logback"];
  const possible = isDirect ? (["log4j2"] as const) : program.candidates.length > 0 ? program.candidates : BACKENDS;
  if (isSpring && new Set(possible).size === 1 && possible[0]) return [possible[0]];
  const configured = BACKENDS.filter((each) => possible.includes(each)).flatMap((each) => {
    const path = onClassPath([...OWN_NAMES[each], ...(isSpring ? SPRING_NAMES[each] : [])], program, files);
    return path === undefined
      ? []
      : [[each, `The build does not prove that ${code(basename(path))} is read.`] as const];
  });
  return configured.length === 1 ? [...configured[0]!] : undefined;
}

/** Files that may be read in place of those in the usual folders, since a build can name other folders. */
function strays(names: readonly string[], { folder, roots }: Program, files: Files): string[] {
  return names
    .flatMap((name) => files.named(name))
    .filter((path) => isInside(path, folder) && !roots.some((root) => isInside(path, root)))
    .map((path) => relative(folder, path).replaceAll("\\", "/"))
    .filter((path) => /^src\/main\/|^(?:conf|config|etc|res|resources|src)\/[^/]+$/.test(path))
    .map((path) => `${code(path)} counts instead if the build puts it on the class path.`);
}

function plainRuns(program: Program, question: Question): Run[] {
  const { files } = question;
  const [library, ...doubts] = libraryOf(program, question) ?? [];
  if (!library) return [];
  const path = onClassPath(OWN_NAMES[library], program, files);
  if (library === "log4j2" && onClassPath(["log4j2.component.properties"], program, files))
    doubts.push("`log4j2.component.properties` may name another configuration.");
  if (path === undefined) {
    doubts.push(...strays(OWN_NAMES[library], program, files));
    return program.isLibrary ? [] : [{ program, setup: withDoubts(defaultSetup(library, program), doubts) }];
  }
  if (/\.ya?ml$|\.jso?n$/.test(path) && !program.libraries.some((id) => id.includes(":jackson-")))
    doubts.push(`Log4j 2 reads ${code(basename(path))} only if Jackson is on the class path.`);
  if (program.isLibrary) doubts.push("An application that uses this module may bring its own configuration.");
  // Without Spring, `<springProfile>` means nothing.
  const setup = setupOfFile(library, path, files, ({ profiles }) => profiles.length === 0);
  return [{ program, setup: withDoubts(setup, doubts) }];
}

function frameworkRuns(program: Program, question: Question): Run[] {
  const { files } = question;
  const [library, ...doubts] = program.framework === "spring" ? (libraryOf(program, question) ?? []) : [];
  if (program.framework === "spring" && !library) return [];
  const named = profilesOfFiles(program, files.applicationFiles());
  const everything = applicationLayers(program, named, files, () => true);
  const under =
    (active: readonly string[]): Applies =>
    (condition) =>
      holdsUnder(condition, active);
  const layersUnder = (active: readonly string[]): Layers => applicationLayers(program, active, files, under(active));
  const own = library
    ? [[], ...named.map((name) => [name])].flatMap(
        (active) => libraryFile(library, program, layersUnder(active), files).path ?? [],
      )
    : [];
  if (library && own.length === 0)
    doubts.push(...strays([...OWN_NAMES[library], ...SPRING_NAMES[library]], program, files));
  return choicesOf(program, named, conditionsIn([...everything.paths, ...own], files), files).map((choice) => {
    const layers = layersUnder(choice.active);
    const setup = library
      ? springSetup(library, program, layers, files, under(choice.active))
      : quarkusSetup(program, layers);
    return { program, choice, setup: withDoubts(setup, doubts) };
  });
}

export function runsOf(program: Program, question: Question): Run[] {
  if (!program.framework) {
    // Dropwizard replaces logback's configuration, and frameworks such as Micronaut add to it.
    if (program.libraries.some((id) => id.startsWith("io.dropwizard:"))) return [];
    const other = onClassPath(SPRING_FILES, program, question.files);
    const doubts = other === undefined ? [] : [`A framework may take other levels from ${code(basename(other))}.`];
    return plainRuns(program, question).map((run) => ({ ...run, setup: withDoubts(run.setup, doubts) }));
  }
  if (program.isLibrary) return [];
  const runs = frameworkRuns(program, question);
  // A test that does not start Spring has the library's own configuration alone.
  const isEither = program.scope === "test" && program.framework === "spring";
  return isEither ? [...runs, ...plainRuns({ ...program, framework: undefined }, question)] : runs;
}
