import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { openLog } from "../../shared/logs/session/log.js";
import { addDocuments, clusterUrl, loadIndex } from "../support/cluster.js";
import { tempFolder } from "../support/files.js";

const NAME = "merged-named";
const START = Date.now() - 60_000;
const time = (second: number) => new Date(START + second * 1000).toISOString();
const line = (second: number) => `${time(second)} INFO [main] shop.Till - at ${second}\n`;
const document = (second: number) => ({ "@timestamp": time(second), level: "WARN", message: `at ${second}` });
const indexPart = (name: string, index: string) =>
  ({ kind: "index", name, index: { address: `${clusterUrl()}/${index}`, access: {} } }) as const;

test("a session merges an index with files and a command, follows it, and tells of one that fails", async () => {
  await loadIndex(NAME, [document(2), document(5)]);
  const files = [path.join(tempFolder({ "a.log": line(1) + line(4) }), "a.log")];
  const log = openLog({
    follow: true,
    parts: [
      { kind: "files", name: "local", files },
      { kind: "command", name: "pod" },
      indexPart("prod", NAME),
      indexPart("gone", `${NAME}-not`),
    ],
  });
  onTestFinished(log.close);
  const view = await log.openView(() => {});
  const rows = async () => (await view.rows(0, 9)).map(({ origin, message }) => `${origin} ${message}`);
  void log.write("stdout", Buffer.from(line(3)), "pod");
  await expect
    .poll(rows, { timeout: 60_000 })
    .toEqual(["local at 1", "prod at 2", "pod at 3", "local at 4", "prod at 5"]);
  expect(await view.summary()).toMatchObject({ notice: "prod: the last 1h", error: expect.stringMatching(/^gone: /) });
  await addDocuments(NAME, [document(60)]);
  await expect.poll(rows, { timeout: 60_000 }).toContain("prod at 60");
});
