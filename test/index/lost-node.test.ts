import { once } from "node:events";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { startCluster } from "../../scripts/lib/cluster.mjs";
import { startCli } from "../support/cli.js";
import { admin, loadIndex } from "../support/cluster.js";
import { forward, serve } from "../support/http.js";
import type { RunResult } from "../support/process.js";

/** A hundred share each time, so the node is lost in the middle of a tie. */
const documents = Array.from({ length: 4000 }, (_, at) => ({
  "@timestamp": new Date(Date.parse("2025-03-01T09:00:00Z") + Math.floor((at + 50) / 100) * 1000).toISOString(),
  level: "INFO",
  message: `Order ${at} paid`,
}));

async function logwright(...args: string[]): Promise<RunResult> {
  const child = startCli([...args, "--since", "2025-02-28"]);
  const [stdout, stderr] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]);
  return { status: child.exitCode, stdout, stderr };
}

test(
  "a node that stops during a query loses nothing if there are replicas, and is told of if not",
  { timeout: 420_000 },
  async () => {
    // A cluster of its own, since other tests need both nodes of the shared one.
    const { url, stopSecondNode, stop } = await startCluster();
    onTestFinished(stop);
    const settings = { "routing.allocation.total_shards_per_node": 2 };
    await loadIndex("single", documents, { url, shards: 4, settings });
    await loadIndex("copied", documents, { url, shards: 4, replicas: 1 });
    await admin("GET", "/_cluster/health?wait_for_status=green&timeout=2m", undefined, url);

    // Each reader is held at its second page in a point in time. When both are there, the node stops.
    const pages = new Map<string, number>();
    const waiting: (() => void)[] = [];
    async function through(index: string): Promise<string> {
      const proxy = await serve(async (response, request) => {
        const page = request.body.includes("search_after") && pages.set(index, (pages.get(index) ?? 0) + 1).get(index);
        if (page === 2)
          await new Promise<void>((resume) => {
            if (waiting.push(resume) === 2) void stopSecondNode().then(() => waiting.forEach((each) => each()));
          });
        await forward(url, response, request);
      });
      return `${proxy.url}/${index}`;
    }
    const [copied, single] = await Promise.all(
      ["copied", "single"].map(async (index) => logwright("view", "--format", "raw", "--from", await through(index))),
    );

    expect(waiting).toHaveLength(2);
    expect(copied!.status, copied!.stderr).toBe(0);
    expect(copied!.stdout.trim().split("\n").sort()).toEqual(documents.map((each) => JSON.stringify(each)).sort());
    expect(single).toMatchObject({ status: 2, stderr: expect.stringMatching(/the output is incomplete: .*shard/) });

    const count = (index: string) => logwright("stats", "--format", "csv", "--from", `${url}/${index}`);
    const [whole, partial] = await Promise.all([count("copied"), count("single")]);
    expect(whole.stdout).toMatch(/^count\s+4000\s+$/);
    expect(partial).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining("2 of 4 shards did not answer"),
    });
  },
);
