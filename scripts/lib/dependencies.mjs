import fs from "node:fs";
import path from "node:path";
import { root, run } from "./shell.mjs";

/** Runs `npm ci` unless node_modules holds what the lock file names. */
export function ensureDependencies() {
  if (!isCurrent()) run("npm", ["ci", "--include=dev", "--no-audit", "--no-fund"]);
}

function isCurrent() {
  const installed = packagesIn("node_modules/.package-lock.json");
  // An optional package may be another platform's.
  return Object.entries(packagesIn("package-lock.json")).every(
    ([folder, { version, optional }]) => folder === "" || optional || installed[folder]?.version === version,
  );
}

function packagesIn(lockFile) {
  const file = path.join(root, lockFile);
  return fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, "utf8")).packages : {};
}
