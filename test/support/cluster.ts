// Writes to the test cluster, which Logwright itself never does.

export interface IndexShape {
  mappings?: object;
  shards?: number;
  replicas?: number;
  settings?: object;
  /** Another cluster than the run's own. */
  url?: string;
}

const BULK_SIZE = 5000;

export function clusterUrl(): string {
  const url = process.env.LOGWRIGHT_TEST_CLUSTER;
  if (!url) throw new Error("Only the tests in test/index and test/editor have a cluster");
  return url;
}

/** Any request. A body that is text is sent as lines of JSON. */
export async function admin<T = unknown>(method: string, path: string, body?: unknown, url = clusterUrl()): Promise<T> {
  const isLines = typeof body === "string";
  const response = await fetch(url + path, {
    method,
    headers: { "content-type": isLines ? "application/x-ndjson" : "application/json" },
    body: isLines ? body : JSON.stringify(body),
  });
  if (!response.ok) throw new Error(`${method} ${path}: ${response.status} ${await response.text()}`);
  return (await response.json()) as T;
}

export async function dropIndex(name: string, url = clusterUrl()): Promise<void> {
  await admin("DELETE", `/${name}?ignore_unavailable=true`, undefined, url);
}

/** They can be found as soon as this ends. */
export async function addDocuments(name: string, documents: readonly object[], url = clusterUrl()): Promise<void> {
  for (let start = 0; start < documents.length; start += BULK_SIZE) {
    const lines = documents.slice(start, start + BULK_SIZE).map((each) => `{"index":{}}\n${JSON.stringify(each)}\n`);
    const path = `/${name}/_bulk?filter_path=items.*.error`;
    const { items } = await admin<{ items?: unknown[] }>("POST", path, lines.join(""), url);
    if (items) throw new Error(`${name} refused a document: ${JSON.stringify(items[0])}`);
  }
  await admin("POST", `/${name}/_refresh`, undefined, url);
}

/** Makes the index anew, and gives its URL. */
export async function loadIndex(name: string, documents: readonly object[], shape: IndexShape = {}): Promise<string> {
  const { mappings, shards = 3, replicas = 0, url = clusterUrl() } = shape;
  const settings = { number_of_shards: shards, number_of_replicas: replicas, ...shape.settings };
  await dropIndex(name, url);
  await admin("PUT", `/${name}?wait_for_active_shards=all&timeout=2m`, { mappings, settings }, url);
  await addDocuments(name, documents, url);
  return `${url}/${name}`;
}
