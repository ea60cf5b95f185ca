import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { cpus } from "node:os";

// `npm run bench` runs every benchmark; `npm run bench -- NAME…` runs some. Each gets a process of its own.
const all = readdirSync(import.meta.dirname).flatMap((name) => /^(.+)\.bench\.mjs$/.exec(name)?.[1] ?? []);
const asked = process.argv.slice(2);
const unknown = asked.find((name) => !all.includes(name));
if (unknown) {
  console.error(`No benchmark is called ${unknown}. There are: ${all.join(", ")}.`);
  process.exit(2);
}

const node = (...args) => execFileSync(process.execPath, args, { cwd: import.meta.dirname, stdio: "inherit" });
node("../esbuild.mjs");
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
for (const name of asked.length > 0 ? asked : all) {
  console.log(`\n${name}`);
  node("--expose-gc", `${name}.bench.mjs`);
}
