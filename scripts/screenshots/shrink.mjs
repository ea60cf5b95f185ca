import fs from "node:fs";
import path from "node:path";
import { root, run, SetupError, which } from "../lib/shell.mjs";

const IMAGES = path.join(root, "docs/images");
const [COLOUR_TYPE_OFFSET, PALETTE] = [25, 3];

export function setup() {
  if (!which("pngquant")) throw new SetupError("The pictures are shrunk with pngquant: install it first");
}

/** Reduces each new picture to a palette, which leaves about a third of its size. */
export function teardown() {
  for (const file of fs.readdirSync(IMAGES).map((name) => path.join(IMAGES, name))) {
    if (fs.readFileSync(file)[COLOUR_TYPE_OFFSET] === PALETTE) continue;
    run("pngquant", ["--nofs", "--strip", "--force", "--output", file, file]);
  }
}
