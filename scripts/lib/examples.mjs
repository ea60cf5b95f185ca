import fs from "node:fs";
import path from "node:path";
import { root } from "./shell.mjs";

/** Copies examples/, without build output, into `parent`, for a test to change. Returns the copy's path. */
export function copyExamples(parent) {
  const copy = path.join(parent, "shop");
  fs.cpSync(path.join(root, "examples"), copy, { recursive: true, filter: (file) => path.basename(file) !== "target" });
  return copy;
}
