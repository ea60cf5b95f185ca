import fs from "node:fs";
import path from "node:path";
import { root, tempFolder } from "./files.js";
import { runToEnd } from "./process.js";

const NOT_SOURCES = ["node_modules", "dist", ".git", ".cache", ".vscode-test"];

/** Runs a program that must succeed, and returns all that it printed. */
export function succeed(command: string[], cwd: string): string {
  const { status, stdout, stderr } = runToEnd(command, { cwd });
  if (status !== 0) throw new Error(`${command.join(" ")} exited with ${status}\n${stdout}${stderr}`);
  return stdout + stderr;
}

/** A new project outside the checkout, with the output of `npm pack` installed in it. */
export function projectWithPackage(): string {
  // Packing builds, and other tests are running what is in the checkout's dist/.
  const copy = tempFolder();
  fs.cpSync(root, copy, { recursive: true, filter: (file) => !NOT_SOURCES.includes(path.relative(root, file)) });
  fs.symlinkSync(path.join(root, "node_modules"), path.join(copy, "node_modules"), "junction");
  const project = tempFolder({ "package.json": '{ "type": "module" }' });
  succeed(["npm", "pack", "--pack-destination", project], copy);
  const tarball = fs.readdirSync(project).find((name) => name.endsWith(".tgz"));
  succeed(["npm", "install", "--offline", "--no-audit", "--no-fund", `./${tarball}`], project);
  return project;
}

/** Runs `tsc` in a project, strictly and with the package's own declarations checked too. */
export function compile(project: string, files: string[], options: Record<string, unknown>): string {
  const typeRoots = [path.join(root, "node_modules/@types")];
  const compilerOptions = { strict: true, target: "es2022", types: ["node"], typeRoots, ...options };
  fs.writeFileSync(path.join(project, "tsconfig.json"), JSON.stringify({ compilerOptions, files }));
  return runToEnd([process.execPath, path.join(root, "node_modules/typescript/bin/tsc")], { cwd: project }).stdout;
}
