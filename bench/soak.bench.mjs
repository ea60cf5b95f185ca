import { appendFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { buildSync } from "esbuild";
import { chromium } from "playwright-core";
import { startCodeServer, workbenchUrl } from "../scripts/lib/code-server.mjs";
import { copyExamples } from "../scripts/lib/examples.mjs";
import { which } from "../scripts/lib/shell.mjs";
import { packageVsix } from "../scripts/lib/vsix.mjs";
import { median, print, scratchFolder } from "./support/measure.mjs";

const BUNDLES = { "language server": "server", "extension host": "extension", "log worker": "session-worker" };
const MAX_GROWTH_MB = 3;
const PATIENCE_MS = 300_000;

const PRINTER = `let order = 0;
  const line = () => "12:00:00.000 INFO  [main] com.example.shop.OrderService - Order " + ++order + " received from ada";
  setInterval(() => console.log(Array.from({ length: 100 }, line).join("\\n")), 500);`;

/** Code that notes what its thread holds after a collection, every two seconds. WASM memory counts as external. */
const probe = (file) => `
  require("node:v8").setFlagsFromString("--expose-gc");
  ((collect) => setInterval(() => {
    collect();
    const { heapUsed, external } = process.memoryUsage();
    require("node:fs").appendFileSync(${JSON.stringify(file)}, JSON.stringify([Date.now(), heapUsed + external]) + "\\n");
  }, 2000).unref())(require("node:vm").runInNewContext("gc"));`;

const profile = scratchFolder();
const folder = copyExamples(profile);
const samplesOf = (bundle) => join(profile, `${bundle}.samples`);

async function soak(server, browser) {
  const installed = JSON.parse(readFileSync(join(profile, "extensions/extensions.json"), "utf8"))[0].location.path;
  for (const bundle of Object.values(BUNDLES))
    appendFileSync(join(installed, `dist/${bundle}.cjs`), probe(samplesOf(bundle)));
  const task = {
    label: "Print",
    type: "logwright",
    command: process.execPath,
    args: ["print.cjs"],
    problemMatcher: [],
  };
  writeFileSync(join(folder, "print.cjs"), PRINTER);
  writeFileSync(join(folder, ".vscode/tasks.json"), JSON.stringify({ version: "2.0.0", tasks: [task] }));
  const driver = join(installed, "driver.cjs");
  const entryPoints = [join(import.meta.dirname, "support/soak-driver.mjs")];
  buildSync({ entryPoints, bundle: true, platform: "node", external: ["vscode"], outfile: driver });

  const page = await browser.newPage();
  await page.request.post(`${server.url}/login`, { form: { password: server.password }, maxRedirects: 0 });
  await page.goto(
    workbenchUrl(server.url, folder, { extensionDevelopmentPath: installed, extensionTestsPath: driver }),
  );
  const done = join(folder, "done.json");
  for (const start = Date.now(); !existsSync(done); await setTimeout(500))
    if (Date.now() - start > PATIENCE_MS) throw new Error(`The soak did not end. The editor's log:\n${server.log()}`);
  return JSON.parse(readFileSync(done, "utf8"));
}

function report({ start, end, edits, rounds, counts }) {
  const seconds = Math.round((end - start) / 1000);
  console.log(`  (${seconds} s, ${edits} edits, ${rounds} panels and log editors; lenses: ${counts.join(", ")})`);
  for (const [name, bundle] of Object.entries(BUNDLES)) {
    const samples = readFileSync(samplesOf(bundle), "utf8").trim().split("\n").map(JSON.parse);
    const quarterOf = (time) => Math.floor((4 * (time - start)) / (end - start));
    const [second, third, last] = [1, 2, 3].map((quarter) =>
      median(samples.filter(([time]) => quarterOf(time) === quarter).map(([, bytes]) => bytes / 2 ** 20)),
    );
    const figure = `${[second, third, last].map((size) => size.toFixed(1)).join(", ")} MB in quarters 2 to 4`;
    const growth = last - second;
    print(name, `${figure}: grows ${growth.toFixed(1)} MB`, `${MAX_GROWTH_MB} MB`, growth < MAX_GROWTH_MB);
  }
  if (counts.length === 0) throw new Error("No line of the program reached its statement.");
}

const settings = {
  "logwright.maxRecords": 1000,
  "files.autoSave": "off",
  "editor.minimap.enabled": false,
  "terminal.integrated.gpuAcceleration": "off",
};
const server = await startCodeServer({ profile, vsix: packageVsix(profile), settings });
const offline = ["--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
const browser = await chromium.launch({ executablePath: which("chromium"), args: offline });
try {
  report(await soak(server, browser));
} finally {
  await browser.close();
  server.stop();
  await server.exited;
}
