import { startCluster } from "../../scripts/lib/cluster.mjs";

/** One cluster serves every project of a run. LOGWRIGHT_TEST_CLUSTER may name one that is running already. */
export async function setup(): Promise<(() => Promise<void>) | undefined> {
  if (process.env.LOGWRIGHT_TEST_CLUSTER) return undefined;
  const cluster = await startCluster();
  process.env.LOGWRIGHT_TEST_CLUSTER = cluster.url;
  return cluster.stop;
}
