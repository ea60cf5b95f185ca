import fs from "node:fs";
import path from "node:path";
import { beforeAll, expect, test } from "vitest";
import { root, writeFiles } from "../support/files.js";
import { compile, projectWithPackage, succeed } from "../support/package.js";

const BLOCK = /^```ts\n([^]*?)^```\n(?:\s*^```text\n([^]*?)^```$)?/gm;

const pages = ["README.md", ...fs.readdirSync(path.join(root, "docs")).map((name) => `docs/${name}`)];
const samples = pages
  .filter((page) => page.endsWith(".md"))
  .flatMap((page) => {
    const text = fs.readFileSync(path.join(root, page), "utf8");
    return Array.from(text.matchAll(BLOCK), ({ 1: code, 2: output, index }) => {
      const line = text.slice(0, index).split("\n").length;
      return { folder: `${path.basename(page, ".md")}-${line}`, code: code!, output };
    });
  })
  .filter(({ code }) => /(?:from|import) "logwright[/"]/.test(code));

/** Leaves out what differs from run to run: times, durations and stack frames. */
const masked = (text: string) =>
  text
    .replace(/\d{4}-\d\d-\d\d/g, "DATE")
    .replace(/\d\d:\d\d:\d\d(?:[.,]\d+)?/g, "TIME")
    .replace(/"time":\d+/g, '"time":0')
    .replace(/\b\d+(?:\.\d+)? ?ms\b/g, "DURATION")
    .replace(/(?:^[ \t]+(?:at |\.\.\.).*\n)+/gm, "FRAMES\n")
    .replace(/ +$/gm, "");

let project: string;
let typeErrors: string;

beforeAll(() => {
  project = projectWithPackage();
  fs.mkdirSync(path.join(project, "node_modules/@types"), { recursive: true });
  for (const name of ["fastify", "express", "@types/express"])
    fs.symlinkSync(path.join(root, "node_modules", name), path.join(project, "node_modules", name), "junction");
  const files = Object.fromEntries(samples.map(({ folder, code }) => [`${folder}/sample.ts`, code]));
  writeFiles(project, files);
  typeErrors = compile(project, Object.keys(files), { module: "node16", skipLibCheck: true });
});

test("the samples are well typed", () => {
  expect(samples).not.toEqual([]);
  expect(typeErrors).toBe("");
});

test.for(samples)("the sample at $folder runs, and prints what the page shows", ({ folder, output }) => {
  // One pipe for both streams keeps their lines in order.
  const printed = succeed(["sh", "-c", '"$0" sample.js 2>&1', process.execPath], path.join(project, folder));
  if (output === undefined) expect(printed).not.toMatch(/^logwright: /m);
  else expect(masked(printed)).toBe(masked(output));
});

test("the showcase runs, and sends a pipe no escapes", () => {
  fs.copyFileSync(path.join(root, "examples/looks.mjs"), path.join(project, "looks.mjs"));
  const printed = succeed([process.execPath, "looks.mjs"], project);
  expect(printed).toContain("BUILD SUCCESS");
  expect(printed).not.toMatch(/\x1b|^logwright: /m);
});
