import { once } from "node:events";
import http from "node:http";
import http2 from "node:http2";
import net from "node:net";
import { text } from "node:stream/consumers";
import { setImmediate as turn } from "node:timers/promises";
import { context, trace } from "@opentelemetry/api";
import { NodeTracerProvider } from "@opentelemetry/sdk-trace-node";
import { describe, expect, it, onTestFinished } from "vitest";
import { getLogger, MDC } from "../../../../shared/index.js";
import { listen } from "./http-support.js";
import { capture } from "./support.js";

const log = getLogger("server");
const lines = (events) => events.map(({ message, mdc }) => `${message} ${Object.values(mdc ?? {})}`.trim()).sort();

function handle(request, response) {
  const user = request.url.slice(1);
  if (user !== "nobody") MDC.put("user", user);
  request.on("end", async () => {
    await turn();
    log.info("read {}", user);
    response.end();
  });
  request.resume();
}

const USERS = ["ann", "nobody", "bob"];
const CLIENTS = {
  async "keep-alive"(port) {
    const agent = new http.Agent({ keepAlive: true, maxSockets: 1 });
    for (const user of USERS) {
      const headers = { expect: "100-continue" };
      const request = http.request({ host: "127.0.0.1", port, path: `/${user}`, method: "POST", agent, headers });
      request.on("continue", () => request.end("late body"));
      await text((await once(request, "response"))[0]);
    }
    agent.destroy();
  },
  async pipelined(port) {
    const socket = net.connect(port, "127.0.0.1");
    const close = (user) => (user === "bob" ? "Connection: close\r\n" : "");
    socket.write(USERS.map((user) => `GET /${user} HTTP/1.1\r\nHost: a\r\n${close(user)}\r\n`).join(""));
    await text(socket);
  },
  async "HTTP/2"(port) {
    const session = http2.connect(`http://127.0.0.1:${port}`);
    await Promise.all(USERS.map((user) => text(session.request({ ":path": `/${user}`, ":method": "POST" }).end("x"))));
    session.close();
  },
};

const STARTS = {
  plainly: (start) => start(),
  "inside run": (start) => MDC.run({ app: "shop" }, start),
  "after a put": (start) => new Promise((done) => setImmediate(() => done((MDC.put("app", "shop"), start())))),
};

it("lets a tracer patch the prototype of a server that is running", async () => {
  class Traced extends http.Server {}
  const port = await listen(new Traced((_request, response) => response.end()));
  const get = async () => (await fetch(`http://127.0.0.1:${port}`)).text();
  await get();
  const seen = [];
  Traced.prototype.emit = function (name, ...args) {
    seen.push(name);
    return http.Server.prototype.emit.call(this, name, ...args);
  };
  await get();
  expect(seen).toContain("request");
});

describe.each(Object.keys(STARTS))("a server started %s", (how) => {
  it.each(Object.keys(CLIENTS))("keeps %s requests apart, and their values across the body", async (kind) => {
    const events = capture();
    const port = await STARTS[how](() =>
      listen(kind === "HTTP/2" ? http2.createServer(handle) : http.createServer(handle)),
    );
    await CLIENTS[kind](port);
    expect(lines(events)).toEqual(
      how === "plainly"
        ? ["read ann ann", "read bob bob", "read nobody"]
        : ["read ann shop,ann", "read bob shop,bob", "read nobody shop"],
    );
  });
});

it("keeps the values of a run inside the handler across the body", async () => {
  const events = capture();
  const server = http.createServer((...pair) => MDC.run({ id: pair[0].url }, () => handle(...pair)));
  await CLIENTS["keep-alive"](await listen(server));
  expect(lines(events)).toEqual(["read ann /ann,ann", "read bob /bob,bob", "read nobody /nobody"]);
});

it("keeps HTTP/2's own streams apart", async () => {
  const seen = [];
  const server = http2.createServer().on("session", (session) =>
    session.on("stream", (stream, headers) => {
      seen.push(MDC.get("path"));
      MDC.put("path", headers[":path"]);
      stream.respond();
      stream.resume().end();
    }),
  );
  await CLIENTS["HTTP/2"](await MDC.run({}, () => listen(server)));
  expect(seen).toEqual([undefined, undefined, undefined]);
});

it("starts an upgraded connection from the server's values, and keeps its own", async () => {
  capture();
  const server = http.createServer(handle).on("upgrade", (_request, socket) => {
    MDC.put("room", 1);
    socket.on("data", () => socket.end(JSON.stringify(MDC.getCopyOfContextMap()))).write("ready");
  });
  const socket = net.connect(await STARTS["inside run"](() => listen(server)), "127.0.0.1");
  for (const headers of ["", "Connection: upgrade\r\nUpgrade: chat\r\n"]) {
    socket.write(`GET /ann HTTP/1.1\r\nHost: a\r\n${headers}\r\n`);
    await once(socket, "data");
  }
  socket.write("hello");
  expect(JSON.parse(await text(socket))).toEqual({ app: "shop", room: 1 });
});

it("does not carry a put to an interval's next tick, but to what the tick starts", async () => {
  const seen = [];
  const later = [];
  await new Promise((done) => {
    const timer = setInterval(() => {
      seen.push(MDC.get("tick"));
      MDC.put("tick", seen.length);
      later.push(turn().then(() => MDC.get("tick")));
      if (seen.length === 3) done(clearInterval(timer));
    }, 1);
  });
  expect([seen, await Promise.all(later)]).toEqual([Array(3).fill(undefined), [1, 2, 3]]);
});

it("does not carry a put to a socket's next chunk", async () => {
  const server = net.createServer((socket) =>
    socket.on("data", (chunk) => {
      socket.write(`${MDC.get("chunk")}`);
      MDC.put("chunk", `${chunk}`);
    }),
  );
  const socket = net.connect(await listen(server), "127.0.0.1");
  socket.write("a");
  await once(socket, "data");
  socket.end("b");
  expect(`${await once(socket, "data")}`).toBe("undefined");
});

it("adds the ids of OpenTelemetry's active span", async () => {
  const events = capture();
  new NodeTracerProvider().register();
  onTestFinished(() => [trace, context].forEach((api) => api.disable()));
  const tracer = trace.getTracer("shop");
  const idsOf = (span) => {
    const { traceId, spanId } = span.spanContext();
    return { trace_id: traceId, span_id: spanId, trace_flags: "01" };
  };
  const expected = await tracer.startActiveSpan("outer", async (outer) => {
    await turn();
    log.info("outer");
    MDC.run({ user: "ann" }, () => log.info("with a value"));
    const inner = tracer.startActiveSpan("inner", (span) => (log.info("inner"), span));
    return [idsOf(outer), { ...idsOf(outer), user: "ann" }, idsOf(inner), undefined];
  });
  log.info("outside");
  expect(events.map(({ mdc }) => mdc)).toEqual(expected);
});
