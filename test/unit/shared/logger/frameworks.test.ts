import http from "node:http";
import axios from "axios";
import express from "express";
import Fastify from "fastify";
import { expect, it, onTestFinished } from "vitest";
import {
  columnsLayout,
  fastifyLogger,
  getLogger,
  jsonLayout,
  MDC,
  patternLayout,
  requestIds,
  setLevel,
  withFields,
} from "../../../../shared/index.js";
import { listen } from "./http-support.js";
import { capture, messages } from "./support.js";

const log = getLogger("shop");
const UUID = /^[\da-f-]{36}$/;
const SECRETS = { authorization: "Bearer s3cret", cookie: "id=s3cret", "x-api-key": "s3cret" };
const POST = { method: "POST", body: '{"item":"tea"}' };
const JSON_TYPE = { "content-type": "application/json" };

/** Each event in every kind of layout, written at once, while its values are still live. */
function printed() {
  const texts = [];
  const layouts = [jsonLayout(), columnsLayout(), patternLayout("%X %kvp %msg%n%ex")];
  capture({ appenders: [{ append: (event) => texts.push(...layouts.map((layout) => layout(event))) }] });
  return texts;
}

async function fastify(addRoutes) {
  capture();
  const app = Fastify({ loggerInstance: fastifyLogger(), genReqId: requestIds() });
  addRoutes(app);
  onTestFinished(() => app.close());
  return app.listen({ host: "127.0.0.1", port: 0 });
}

async function clientError() {
  const refusing = http.createServer((_, response) => response.writeHead(401, { "set-cookie": "id=s3cret" }).end());
  const url = `http://127.0.0.1:${await listen(refusing)}/pay`;
  return axios.get(url, { headers: SECRETS, proxy: false }).catch((error) => error);
}

it("gives every line of a Fastify request its id, once, and keeps a hook's values across the body", async () => {
  const address = await fastify((app) => {
    app.addHook("onRequest", async (request) => MDC.put("user", request.headers["x-user"]));
    app.post("/", async (request) => log.info("ordered {}", request.body.item) ?? "ok");
  });
  const events = capture();
  await fetch(address, { ...POST, headers: { ...JSON_TYPE, "x-request-id": "r1", "x-user": "ann" } });
  await fetch(address, { ...POST, headers: { ...JSON_TYPE, "x-request-id": "r2" } });
  await expect.poll(() => events.length).toBe(6);
  expect(events.map(({ message, mdc, fields }) => `${Object.values(mdc)} ${message} ${fields?.[0][0]}`)).toEqual([
    "r1 incoming request req",
    "r1,ann ordered tea undefined",
    "r1,ann request completed res",
    "r2 incoming request req",
    "r2 ordered tea undefined",
    "r2 request completed res",
  ]);
});

it("obeys a route's level and serializers, and logs a thrown Error as one", async () => {
  const boom = new RangeError("boom");
  const address = await fastify((app) => {
    app.get("/", { logLevel: "debug", logSerializers: { user: ({ id }) => id } }, async (request) => {
      request.log.debug({ user: { id: 7, pin: 1 } }, "seen");
      throw boom;
    });
    app.get("/quiet", { logLevel: "silent" }, async () => "ok");
  });
  const events = capture({ level: "warn" });
  await fetch(`${address}/quiet`);
  await fetch(address);
  await expect.poll(() => messages(events)).toEqual(["incoming request", "seen", "boom", "request completed"]);
  expect(events[1].fields).toEqual([["user", 7]]);
  expect(events[2].error).toBe(boom);
});

it.each([
  [["%s has %d%% of %i", "ann", "5", 2.5], "ann has 5% of 2"],
  [["{} \\%s {%s} %s", "a", "b"], "{} \\a {b} %s"],
  [["100%% {}"], "100%% {}"],
  [["surplus", 1, "x"], "surplus 1 x"],
  [[{ msg: "from the object" }], "from the object"],
  [[null, "after null"], "after null"],
  [[new Error("alone")], "alone"],
  [["failed", new Error("last")], "failed"],
])("reads pino's call %j", (args, message) => {
  const events = capture();
  fastifyLogger().info(...args);
  expect(events).toMatchObject([{ message, error: args.find((each) => each instanceof Error) }]);
});

it("has pino's levels and children", () => {
  const events = capture({ level: "info" });
  const parent = fastifyLogger({ name: "web" });
  const child = parent.child({ reqId: 1 }, { msgPrefix: "> " });
  child.debug("hidden");
  setLevel("web", "debug");
  child.debug("shown");
  parent.level = "fatal";
  child.error("hidden");
  child.fatal("down");
  expect(events.map(({ level, message, fields }) => `${level} ${message} ${fields}`)).toEqual([
    "DEBUG > shown requestId,1",
    "FATAL > down requestId,1",
  ]);
  expect([child.level, child.isLevelEnabled("error")]).toEqual(["fatal", false]);
  expect(() => parent.child({}, { redact: ["a"] })).toThrow("redact: this option of pino's is not supported");
  expect(() => fastifyLogger({ serializers: { a: 1 } })).toThrow("serializers.a: expected a function");
});

it.each([
  ["Fastify's logger", (request, value) => [request.log.info(value), request.log.info({ value }, "%o", [value])]],
  ["Fastify's child", (request, value) => request.log.child({ value }).error({ err: value }, "failed")],
  // A plain object is the caller's to redact.
  [
    "a plain logger",
    (request, value) =>
      value === request.headers || [log.error("failed", value), withFields(log, { value }).info("{}", { value })],
  ],
])("prints no credential header through %s", async (_, write) => {
  const error = await clientError();
  const address = await fastify((app) =>
    app.get("/", async (request, reply) => {
      reply.header("set-cookie", "id=s3cret");
      const fetched = new Request("http://127.0.0.1/", { headers: SECRETS });
      const wrapped = new Error("wrapped", { cause: error });
      const own = [request, request.raw, request.headers, reply, reply.raw, request.socket];
      for (const value of [...own, error, error.response, wrapped, fetched, fetched.headers]) write(request, value);
      return "ok";
    }),
  );
  const texts = printed();
  expect((await fetch(address, { headers: SECRETS })).status).toBe(200);
  expect(texts.filter((text) => text.includes("s3cret")).map((text) => /.{0,90}s3cret/s.exec(text)[0])).toEqual([]);
  expect(texts.join("")).toContain("Request failed with status code 401");
  expect(error.config.headers.authorization).toBe("Bearer s3cret");
});

it.each([
  ["Express", (assign, handle) => express().use(assign, express.json(), assign, handle)],
  ["node:http", (assign, handle) => (request, response) => [assign(request, response), handle(request, response)]],
])("gives %s requests an id, and takes only a safe one from the caller", async (_, build) => {
  const events = capture();
  const app = build(requestIds(), (_request, response) => response.end(log.info("served")));
  const address = `http://127.0.0.1:${await listen(http.createServer(app))}`;
  const sent = [];
  for (const id of ["Root=1-5759e988", "", "x".repeat(129), 'a" user="root']) {
    const response = await fetch(address, { ...POST, headers: { ...JSON_TYPE, "x-request-id": id } });
    sent.push(response.headers.get("x-request-id"));
  }
  expect(sent).toEqual(["Root=1-5759e988", ...Array(3).fill(expect.stringMatching(UUID))]);
  expect(events.map(({ mdc }) => mdc.requestId)).toEqual(sent);
});

it("scopes a request that came through no server, and checks its options", () => {
  let inside;
  requestIds({ header: false })(
    { headers: { "x-request-id": "r1" } },
    undefined,
    () => (inside = MDC.get("requestId")),
  );
  expect([inside, MDC.get("requestId")]).toEqual([expect.stringMatching(UUID), undefined]);
  expect(() => requestIds({ header: "a b" })).toThrow("header: expected the name of an HTTP header");
  expect(() => requestIds({ heder: "a" })).toThrow("heder: unknown setting");
});

it("prints no header of an axios response that is all plain data", () => {
  const texts = printed();
  const response = { status: 200, statusText: "OK", headers: { cookie: "s3cret" }, config: {}, request: {} };
  getLogger("client").atInfo().addKeyValue("response", response).log("got {}", response);
  expect(texts.join("")).toContain("statusText");
  expect(texts.join("")).not.toContain("s3cret");
});
