import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { inspect } from "node:util";
import { gzipSync } from "node:zlib";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import {
  accessFromEnvironment,
  connectIndex,
  type Credentials,
  describeAddress,
  type IndexAccess,
  IndexError,
  parseIndexAddress,
} from "../../../../../shared/logs/remote/connection.js";
import { tempFolder } from "../../../../support/files.js";
import { type Handler, sendJson, serve } from "../../../../support/http.js";

const WHOLE = { timed_out: false, _shards: { total: 3, successful: 3, skipped: 1, failed: 0 }, hits: { hits: [] } };
const whole: Handler = (response) => sendJson(response, 200, WHOLE);
const basic = (origin: string): Credentials => ({ origin, kind: "basic", user: "reader7", password: "s3cret/é" });
const connect = (url: string, access?: IndexAccess) => connectIndex(`${url}/logs-*`, access, [0, 0]);
const search = (url: string, access?: IndexAccess, signal?: AbortSignal) =>
  connect(url, access).request("POST", "/logs-*/_search", { size: 1 }, signal);

async function failureOf(run: () => unknown): Promise<IndexError> {
  const error: unknown = await Promise.resolve()
    .then(run)
    .catch((thrown: unknown) => thrown);
  expect(error).toBeInstanceOf(IndexError);
  expect(inspect(error)).not.toMatch(/s3cret|reader7/);
  return error as IndexError;
}

describe("an address", () => {
  test.each([
    ["HTTPS://Logs.test:443/logs-*", "https://logs.test", "", "logs-*"],
    ["http://[::1]:9200/es/v1/a,eu:b/", "http://[::1]:9200", "/es/v1", "a,eu:b"],
    ["http://logs.test/%3Clogs-%7Bnow%2Fd%7D%3E", "http://logs.test", "", "<logs-{now/d}>"],
  ])("%s is read", (text, origin, prefix, index) => {
    expect(parseIndexAddress(text)).toEqual({ origin, prefix, index });
    expect(parseIndexAddress(describeAddress({ origin, prefix, index }))).toEqual({ origin, prefix, index });
  });

  test.each([
    "https://reader7:s3cret@logs.test/logs",
    "https://reader7:12/s3cret@logs.test/logs",
    "reader7:s3cret@logs.test/logs",
    "https://logs.test:s3cret/logs",
    "https://logs.test/logs?key=s3cret",
    "https://logs.test",
    "https://logs.test/logs/_search",
    "https://logs.test/orders/_doc/logs",
    "https://logs.test/orders%2F_doc",
    "https://logs.test/100%",
    "ftp://logs.test/logs",
  ])("%s is refused, and not quoted", async (text) => {
    expect((await failureOf(() => parseIndexAddress(text))).kind).toBe("address");
  });
});

describe("credentials", () => {
  test("go to their origin, in the form that the engines read", async () => {
    const { url, seen } = await serve(whole);
    await search(url, { credentials: basic(`${url}/`) });
    for (const key of ["id:key", "aWQ6a2V5\n"])
      await search(url, { credentials: { origin: url, kind: "apiKey", key } });
    expect(seen.map((each) => each.authorization)).toEqual([
      `Basic ${Buffer.from("reader7:s3cret/é").toString("base64")}`,
      "ApiKey aWQ6a2V5",
      "ApiKey aWQ6a2V5",
    ]);
  });

  test("go to no other port, host or scheme", async () => {
    const { url, seen } = await serve((response) => response.writeHead(401).end());
    for (const origin of ["http://127.0.0.1", url.replace("127.0.0.1", "localhost"), url.replace("http", "https")])
      expect((await failureOf(() => search(url, { credentials: basic(origin) }))).message).toContain(
        `Yours are for ${origin}, so they were not sent`,
      );
    expect(seen.map((each) => each.authorization)).toEqual([undefined, undefined, undefined]);
  });

  test.each([301, 302, 307, 308])("follow no redirect (%i)", async (status) => {
    const other = await serve(whole);
    const { url } = await serve((response) => response.writeHead(status, { location: `${other.url}/a?s3cret` }).end());
    expect((await failureOf(() => search(url, { credentials: basic(url) }))).message).toContain(
      `redirects to ${other.url} (`,
    );
    expect(other.seen).toEqual([]);
  });

  test("are taken out of what a server says, as are its escape sequences", async () => {
    const { url } = await serve((response, { authorization }) =>
      sendJson(response, 403, { error: { reason: `[reader7] s3cret/é\x1b[2J\n${authorization}` } }),
    );
    expect((await failureOf(() => search(url, { credentials: basic(url) }))).message).toMatch(
      /: \[\*\*\*\] \*\*\* \[2J Basic \*\*\*=*$/,
    );
  });

  test("in the environment need their origin", async () => {
    const given = { LOGWRIGHT_INDEX_USER: "reader7", LOGWRIGHT_INDEX_PASSWORD: "s3cret/é" };
    const bound = { ...given, LOGWRIGHT_INDEX_ORIGIN: "https://logs.test:9200/logs" };
    expect(accessFromEnvironment(bound).credentials).toEqual(basic("https://logs.test:9200"));
    expect(accessFromEnvironment({})).toEqual({});
    for (const env of [
      given,
      { ...given, LOGWRIGHT_INDEX_ORIGIN: "https://reader7:s3cret@logs.test" },
      { ...bound, LOGWRIGHT_INDEX_API_KEY: "s3cret" },
      { ...bound, LOGWRIGHT_INDEX_PASSWORD: "" },
      { LOGWRIGHT_INDEX_TIMEOUT: "soon" },
    ])
      expect((await failureOf(() => accessFromEnvironment(env))).message).toContain("LOGWRIGHT_INDEX_");
  });
});

test("TLS is verified, against a CA of the user's own if there is one", async () => {
  const cwd = tempFolder();
  const make = (name: string, more: string) => {
    const args = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=${name} -keyout ${name}.key -out ${name}.pem ${more}`;
    execFileSync("openssl", args.trim().split(" "), { cwd, stdio: "pipe" });
    return {
      key: fs.readFileSync(path.join(cwd, `${name}.key`)),
      cert: fs.readFileSync(path.join(cwd, `${name}.pem`)),
    };
  };
  make("ca", "");
  const right = await serve(whole, make("right", "-CA ca.pem -CAkey ca.key -addext subjectAltName=IP:127.0.0.1"));
  const wrong = await serve(whole, make("wrong", "-CA ca.pem -CAkey ca.key -addext subjectAltName=DNS:logs.test"));
  const access = accessFromEnvironment({ LOGWRIGHT_INDEX_CA: path.join(cwd, "ca.pem") });
  expect(await search(right.url, access)).toEqual(WHOLE);

  vi.stubEnv("NODE_TLS_REJECT_UNAUTHORIZED", "0");
  onTestFinished(() => void vi.unstubAllEnvs());
  expect((await failureOf(() => search(right.url))).message).toMatch(/is not trusted.*LOGWRIGHT_INDEX_CA/);
  expect((await failureOf(() => search(wrong.url, access))).message).toMatch(/is not trusted.*ALTNAME/);
  expect([right.seen.length, wrong.seen.length]).toEqual([1, 0]);
  const plain = await serve(whole);
  expect((await failureOf(() => search(plain.url.replace("http", "https")))).kind).toBe("tls");
  expect(() => accessFromEnvironment({ LOGWRIGHT_INDEX_CA: path.join(cwd, "ca.key") })).toThrow("no certificate");
});

test("nothing that writes is sent", async () => {
  const { url, seen } = await serve(whole);
  for (const [method, endpoint] of [
    ["DELETE", "/logs"],
    ["DELETE", "/_search/point_in_time/_all"],
    ["POST", "/logs/_doc/_search"],
    ["POST", "/logs/_mapping"],
    ["POST", "/logs/_delete_by_query?a=/_search"],
    ["POST", "/_bulk"],
    ["GET", "/logs/_refresh"],
  ] as const)
    expect((await failureOf(() => connect(url).request(method, endpoint))).message).toContain("not a way to read");
  expect(seen).toEqual([]);
});

describe("a failure", () => {
  const answer =
    (status: number, body: unknown): Handler =>
    (response) =>
      sendJson(response, status, body);
  const partial = (more: object): Handler => answer(200, { ...WHOLE, ...more });
  const error = (type: string) => ({ error: { root_cause: [{ type, reason: "why" }], type: "outer" } });

  test.each<[string, Handler, string]>([
    ["429", answer(429, error("rejected_execution_exception")), "is too busy (429): why"],
    ["502", (response) => response.writeHead(502).end("<html>"), "could not answer (502)"],
    ["504", answer(504, {}), "ran out of time"],
    ["timed_out", partial({ timed_out: true }), "ran out of time"],
    [
      "a failed shard",
      partial({ _shards: { total: 3, successful: 2, failed: 1, failures: [{ reason: { reason: "why" } }] } }),
      "1 of 3 shards did not answer: why",
    ],
    ["a shard on no node", partial({ _shards: { total: 3, successful: 1, failed: 0 } }), "2 of 3 shards"],
    ["a skipped cluster", partial({ _clusters: { skipped: 1 } }), "remote cluster"],
    ["a reset", (response) => response.destroy(), "closed the connection"],
    ["a cut body", (response) => response.write('{"hits":{}}', () => response.destroy()), "cut short"],
    ["cut JSON", (response) => response.end('{"hits":'), "cut short"],
    [
      "cut gzip",
      (response) => response.writeHead(200, { "content-encoding": "gzip" }).end(gzipSync("{}").subarray(0, -4)),
      "cut short",
    ],
  ])("that may pass is tried again, and then told: %s", async (_, fail, message) => {
    const passing = await serve((...call) => (call[2] < 3 ? fail : whole)(...call));
    expect(await search(passing.url)).toEqual(WHOLE);
    const lasting = await serve(fail);
    expect((await failureOf(() => search(lasting.url))).message).toContain(message);
    expect(lasting.seen).toHaveLength(3);
  });

  test.each<[string, Handler, string]>([
    ["unauthorized", answer(401, {}), "needs a user and a password"],
    ["forbidden", answer(403, error("security_exception")), "does not allow reading logs-* (403): why"],
    ["missing", answer(404, error("index_not_found_exception")), "has no index logs-*"],
    ["missing", answer(404, error("search_context_missing_exception")), "lost its place"],
    ["refused", answer(400, error("parsing_exception")), "refused the request (400): why"],
    ["refused", (response) => response.end("<html>Sign in"), "does not answer as OpenSearch"],
  ])("that will not pass is told at once: %s", async (kind, fail, message) => {
    const { url, seen } = await serve(fail);
    const failure = await failureOf(() => search(url));
    expect([failure.kind, seen.length]).toEqual([kind, 1]);
    expect(failure.message).toContain(message);
  });

  test.each<Handler>([() => {}, (response) => response.write("{")])("to answer in time is told", async (stall) => {
    const { url } = await serve(stall);
    expect((await failureOf(() => search(url, { timeoutMillis: 100 }))).message).toContain("did not answer in 0.1 s");
  });

  test("of a scroll's next page is not tried again, which would skip a page", async () => {
    const { url, seen } = await serve((response) => response.destroy());
    await failureOf(() => connect(url).request("POST", "/_search/scroll", {}));
    expect(seen).toHaveLength(1);
  });

  test("cannot be hidden by filter_path", async () => {
    const { url, seen } = await serve(whole);
    await connect(`${url}/es`).request("POST", "/_search?filter_path=hits");
    expect(seen[0]?.path).toMatch(/^\/es\/_search\?filter_path=.*timed_out,_shards.*,hits$/);
  });
});

test("a signal stops a request", async () => {
  const stop = new AbortController();
  const { url } = await serve(() => stop.abort());
  await expect(search(url, {}, stop.signal)).rejects.toMatchObject({ name: "AbortError" });
});

test("a compressed answer is read, and long integers keep their digits", async () => {
  const text = '{"sort":[1735689600123456789,-9223372036854775808,1735689600123,1.10],"m":"\\":12345678901234567890"}';
  const { url } = await serve((response) =>
    response.writeHead(200, { "content-encoding": "gzip" }).end(gzipSync(text)),
  );
  expect(await search(url)).toEqual({
    sort: ["1735689600123456789", "-9223372036854775808", 1735689600123, 1.1],
    m: '":12345678901234567890',
  });
  expect(await connect(url).requestText("GET", "/")).toBe(text);
});
