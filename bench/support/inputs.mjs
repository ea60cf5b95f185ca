import { existsSync } from "node:fs";
import { join } from "node:path";

export const cli = join(import.meta.dirname, "../../dist/cli.cjs");

/** A path from the environment, for inputs that are not part of the project. Without it the benchmark says so and ends. */
export function givenPath(variable, what) {
  const path = process.env[variable];
  if (path && path.split(":").every(existsSync)) return path;
  console.log(`  NOT RUN: set ${variable} to ${what}`);
  process.exit(0);
}
