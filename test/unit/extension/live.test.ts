import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { describe, expect, it, onTestFinished } from "vitest";
import { readAddress, readLoggers } from "../../../extension/live/actuator.js";
import { announcedIn } from "../../../extension/live/announcements.js";
import { createChanges } from "../../../extension/live/changes.js";
import { boundInNetstat, loopbackOf } from "../../../extension/live/listening.js";
import { loggersOfCall } from "../../../extension/live/logger-names.js";
import type { Memory } from "../../../extension/versioned.js";
import { wholeLoggers } from "../../../shared/logs/browsing/whole-loggers.js";

async function serve(listener: RequestListener) {
  const server = createServer(listener).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  const { port } = server.address() as AddressInfo;
  return { server, port, url: `http://127.0.0.1:${port}/actuator` };
}

describe("the address in a log", () => {
  const STARTING = "Starting Rooms v1.0 using Java 21.0.6 with PID 81 (/srv/rooms started by ann in /srv)";
  const exposing = (path: string) => `Exposing 2 endpoints beneath base path '${path}'`;
  const tomcat = (port: number, path = "/") => `Tomcat started on port ${port} (http) with context path '${path}'`;
  const read = (...messages: string[]) =>
    announcedIn(messages.map((message) => ({ message, text: message }))).map(
      ({ pid, isSecure, port, path }) => `${pid} ${isSecure ? "https" : "http"} ${port} ${path}`,
    );

  it.each([
    [tomcat(8080), "http 8080 /actuator"],
    ["Tomcat started on port(s): 8080 (http) with context path ''", "http 8080 /actuator"],
    ["Tomcat started on ports 8443 (https), 8080 (http) with context path '/a/b'", "http 8080 /a/b/actuator"],
    ["Jetty started on port 8443 (ssl, http/1.1) with context path '/'", "https 8443 /actuator"],
    ["Jetty started on port(s) 8080 (http/1.1) with context path '/'", "http 8080 /actuator"],
    ["Netty started on port 8080", "http 8080 /actuator"],
    ["Netty started on port 8443 (https)", "https 8443 /actuator"],
    ["Undertow started on port(s) 8080 (http)", "http 8080 /actuator"],
  ])("%s", (line, address) => expect(read(STARTING, line)).toEqual([`81 ${address}`]));

  it("is that of the server that has the endpoints", () => {
    expect(read(STARTING, tomcat(80, "/shop"), exposing("/ops"), tomcat(81, "/m"))).toEqual(["81 http 81 /m/ops"]);
    expect(read(STARTING, exposing(""), tomcat(80, "/shop"), tomcat(82))).toEqual(["81 http 80 /shop"]);
  });

  it("follows a restart", () => {
    const start = (port: number) => [STARTING, exposing("/actuator"), tomcat(port)];
    expect(read(...start(80), ...start(90))).toEqual(["81 http 90 /actuator"]);
  });

  it.each(["2025-03-01T09:00:00.120Z  INFO 7 --- [main] T : x", '{"process":{"pid":7}}', '{"_process_pid":7}'])(
    "takes the process from %s",
    (text) => expect(announcedIn([{ message: tomcat(80), text }])).toMatchObject([{ pid: 7 }]),
  );

  it.each([
    ...["@example.invalid", "//example.invalid", "/..", "/a?b", "/a#", "/%2e"].map((path) => tomcat(80, path)),
    tomcat(0),
    tomcat(65_536),
    `Asked for ${tomcat(80)}`,
    "Netty RSocket started on port 7000",
  ])("is not taken from %s", (line) => expect(read(STARTING, line)).toEqual([]));
});

describe("whose port it is", () => {
  it.each(["linux", "darwin"] as const)("is asked of the system as on %s, with no connection", async (platform) => {
    const { server, port } = await serve(() => {});
    let connections = 0;
    server.on("connection", () => connections++);
    expect(await loopbackOf(process.pid, port, platform)).toBe("127.0.0.1");
    expect(await loopbackOf(process.ppid, port, platform)).toBeUndefined();
    await once(server.close(), "close");
    expect(await loopbackOf(process.pid, port, platform)).toBeUndefined();
    expect(connections).toBe(0);
  });

  it("is read from Windows's table in any language", () => {
    const table = [
      "  TCP    0.0.0.0:8080           0.0.0.0:0              ABHÖREN         81",
      "  TCP    127.0.0.1:8080         127.0.0.1:50000        HERGESTELLT     81",
      "  TCP    [::1]:8080             [::]:0                 ABHÖREN         181",
      "  TCP    127.0.0.1:18080        0.0.0.0:0              ABHÖREN         81",
    ].join("\r\n");
    expect(boundInNetstat(table, 81, 8080)).toEqual(["0.0.0.0"]);
  });
});

describe("a typed address", () => {
  it.each([
    ["8080", "http://127.0.0.1:8080/actuator"],
    [" localhost:8081/ ", "http://localhost:8081/actuator"],
    ["https://[::1]/ops/loggers/", "https://[::1]/ops"],
    ["127.0.0.1:1/loggers", "http://127.0.0.1:1"],
  ])("%s", (typed, url) => expect(readAddress(typed)).toBe(url));

  it.each(["file:///a", "a b", "localhost?x=1", "http://ann:secret@localhost"])("%s is refused", (typed) => {
    expect(() => readAddress(typed)).toThrow(/Enter an address|password/);
  });
});

describe("an endpoint that does not serve", () => {
  it.each([
    [404, "", "management.endpoints.web.exposure.include"],
    [200, "<html>", "is not Actuator's"],
    [401, "", "is secured"],
    [403, "", "is secured"],
    [302, "", "no redirect is followed"],
  ])("HTTP %i", async (status, body, advice) => {
    const asked: unknown[] = [];
    const { url } = await serve((request, response) => {
      asked.push(request.url);
      response.writeHead(status, { Location: "/login" }).end(body);
    });
    await expect(readLoggers(url)).rejects.toThrow(advice);
    expect(asked).toEqual(["/actuator/loggers"]);
  });
});

describe("changes", () => {
  async function setUp(writeStatus = 204) {
    const levels: Record<string, string | null> = { ROOT: "INFO", "a.Set": "WARN", "a.Free": null, odd: "NOTICE" };
    const { server, url } = await serve(async (request, response) => {
      if (request.method === "GET") {
        const loggers = Object.fromEntries(Object.entries(levels).map(([name, at]) => [name, { configuredLevel: at }]));
        return response.end(
          JSON.stringify({ levels: ["WARN", "INFO", "DEBUG", "TRACE"], loggers, groups: { web: {} } }),
        );
      }
      const { configuredLevel } = JSON.parse(Buffer.concat(await request.toArray()).toString());
      if (writeStatus === 204) levels[decodeURIComponent(request.url!.split("/")[3]!)] = configuredLevel;
      return writeStatus ? response.writeHead(writeStatus).end() : response.destroy();
    });
    const stored = new Map<string, unknown>();
    const memory = {
      get: (key) => stored.get(key),
      update: async (key, value) => void stored.set(key, value),
    } as Memory;
    const open = () => createChanges(memory, () => {});
    return { server, levels, open, changes: open(), target: { name: "rooms", url, pid: process.pid } };
  }

  it.each(["a.Set", "a.Free", "a.New$In/ner?"])("%s goes back to what it had, in a later window", async (logger) => {
    const { levels, changes, open, target } = await setUp();
    const before = levels[logger] ?? null;
    await Promise.all([changes.set(target, logger, "DEBUG"), changes.set(target, logger, "TRACE")]);
    expect(levels[logger]).toBe("TRACE");
    const later = open();
    expect(later.all()).toEqual([{ target, logger, level: "TRACE", before }]);
    expect(await later.putBack(later.all()[0]!)).toBeUndefined();
    expect([levels[logger], later.all()]).toEqual([before, []]);
  });

  it("setting the first level again is no change", async () => {
    const { changes, target } = await setUp();
    for (const level of ["DEBUG", "WARN"]) await changes.set(target, "a.Set", level);
    expect(changes.all()).toEqual([]);
  });

  it("leaves a level that something else has set since", async () => {
    const { levels, changes, target } = await setUp();
    await changes.set(target, "a.Set", "DEBUG");
    levels["a.Set"] = "TRACE";
    expect(await changes.putBack(changes.all()[0]!)).toContain("left as it is");
    expect(levels["a.Set"]).toBe("TRACE");
  });

  it("makes none that could not be undone", async () => {
    const { changes, target } = await setUp();
    await expect(changes.set(target, "web", "DEBUG")).rejects.toThrow("group");
    await expect(changes.set(target, "odd", "DEBUG")).rejects.toThrow("custom level");
    await expect(changes.set(target, "..", "DEBUG")).rejects.toThrow("not a logger's name");
    expect(changes.all()).toEqual([]);
  });

  it.each([
    [405, "access=unrestricted", 0],
    [0, "Cannot reach", 1],
  ])("keeps a failed one only if it may have been made (%i)", async (status, message, kept) => {
    const { changes, target } = await setUp(status);
    await expect(changes.set(target, "a.Set", "DEBUG")).rejects.toThrow(message);
    expect(changes.all()).toHaveLength(kept);
  });

  it("go with their program, and do not follow its port to another", async () => {
    const { server, changes, target } = await setUp();
    await expect(changes.read({ ...target, pid: process.ppid })).rejects.toThrow("no longer listens");
    await changes.set(target, "a.Set", "DEBUG");
    await changes.forgetStopped();
    expect(changes.all()).toHaveLength(1);
    await once(server.close(), "close");
    await changes.forgetStopped();
    expect(changes.all()).toEqual([]);
  });
});

describe("a printed logger", () => {
  const known = ["com.example.rooms.RoomController", "com.example.rooms.Door", "com.example.roles.Door", "Door"];
  known.push("org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping");

  it.each([
    ["c.e.r.RoomController", [], ["com.example.rooms.RoomController"]],
    ["c.e.r.Door", [], ["com.example.roles.Door", "com.example.rooms.Door"]],
    ["Door", [], ["Door"]],
    ["s.w.s.m.m.a.RequestMappingHandlerMapping", [], [known.at(-1)]],
    ["c.e.r", ["c.e.r.RoomController", "c.e.rooms.Door"], ["com.example.rooms"]],
    ["s.w", ["s.w.s.m.m.a.RequestMappingHandlerMapping"], ["org.springframework.web"]],
    ["c.e.r.Gone", [], []],
  ])("%s", (name, printed, wholes) => expect(wholeLoggers(name, printed, known)).toEqual(wholes));
});

it.each([
  ["a.Shop", ["a.Shop"]],
  ["a.Shop.Till", ["a.Shop$Till"]],
  ["a.Later.Inner.Most", ["a.Later$Inner$Most"]],
  ["a.Door", ["Door", "a.Door"]],
])("the logger that the source calls %s", (name, loggers) => {
  expect(loggersOfCall(name, ["a", "a.Shop", "a.Shop$Till", "Door"])).toEqual(loggers);
});
