import { relative, sep } from "node:path";
import type { BuildFiles } from "../../languages/build/files.js";

/** How a build tool starts one module. */
export interface Launch {
  readonly name: string;
  readonly kind: "Spring Boot" | "Quarkus" | "Java" | "Node";
  /** Where the commands are run. */
  readonly folder: string;
  /** Each is a list of words, and runs if the one before it succeeded. */
  readonly commands: readonly (readonly string[])[];
  /** The source of a Spring Boot application's main class. */
  readonly mainFile?: string;
}

export interface Surroundings {
  readonly files: BuildFiles;
  readonly isWindows: boolean;
  /** The source with a Spring Boot `main` in the module at this folder. */
  readonly bootMainIn: (module: string) => string | undefined;
}

/** With forward slashes, which Maven, Gradle and a quoted `cd` take on Windows too. */
export const pathBetween = (from: string, to: string): string => relative(from, to).split(sep).join("/");

/** A name that starts with a dash would be read as an option. */
export const asArgument = (path: string): string => (path.startsWith("-") ? `./${path}` : path);
