import fs from "node:fs";
import path from "node:path";
import { type Files, tempFolder } from "./files.js";
import { type RunOptions, type RunResult, runToEnd } from "./process.js";

const JARS = {
  logback: ["slf4j-api", "logback-classic", "logback-core"],
  simple: ["slf4j-api", "slf4j-simple"],
  log4j2: ["log4j-api", "log4j-core"],
  jansi: ["jansi"],
};

export type Library = keyof typeof JARS;

export interface JavaProgram {
  /** Holds the sources, the resources and the classes. */
  folder: string;
  /** The command line that starts a class, with `java` first. */
  command(mainClass: string, ...args: string[]): string[];
  run(mainClass: string, args?: string[], options?: RunOptions): RunResult;
}

/** Compiles the `.java` files against Debian's jars. Other files, such as `logback.xml`, go on the class path. */
export function compileJava(files: Files, libraries: Library[]): JavaProgram {
  const folder = tempFolder(files);
  const classPath = [folder, ...libraries.flatMap((library) => JARS[library]).map(jarPath)].join(path.delimiter);
  const sources = Object.keys(files).filter((name) => name.endsWith(".java"));
  const javac = ["javac", "-encoding", "UTF-8", "-proc:none", "-cp", classPath, "-d", folder, ...sources];
  const compiled = runToEnd(javac, { cwd: folder });
  if (compiled.status !== 0) throw new Error(`javac failed:\n${compiled.stderr}`);

  const command = (mainClass: string, ...args: string[]) => ["java", "-cp", classPath, mainClass, ...args];
  return { folder, command, run: (mainClass, args = [], options) => runToEnd(command(mainClass, ...args), options) };
}

function jarPath(name: string): string {
  const jar = `/usr/share/java/${name}.jar`;
  if (!fs.existsSync(jar)) throw new Error(`${jar} is missing: \`npm test\` installs its package, or names it`);
  return jar;
}
