// Gives each request to any of the process's HTTP servers an MDC of its own.
import { channel, subscribe } from "node:diagnostics_channel";
import { EventEmitter } from "node:events";
import { sharedState } from "../../util/shared-state.js";
import { type Context, context, storage } from "./storage.js";

type EventName = string | symbol;

/** The events by which a server, or an HTTP/2 session, hands over a request. */
const REQUEST_EVENTS = new Set<EventName>([
  "request",
  "stream",
  "checkContinue",
  "checkExpectation",
  "upgrade",
  "connect",
]);

const watched = sharedState("watched-servers", () => new WeakSet<object>());
const scoped = sharedState("scoped-requests", () => new WeakSet<object>());

/** False for a request that came through no server, such as one that a test or a serverless adapter made up. */
export const hasOwnScope = (request: object): boolean => scoped.has(request);

/** Looks the method up at each call, since a tracer that starts late patches the prototype of servers that are running. */
function earlierEmit(emitter: EventEmitter): EventEmitter["emit"] {
  if (Object.hasOwn(emitter, "emit")) return emitter.emit.bind(emitter);
  return (name, ...args) => (Object.getPrototypeOf(emitter) as EventEmitter).emit.call(emitter, name, ...args);
}

function replaceEmit(emitter: EventEmitter, emit: (name: EventName, ...args: unknown[]) => boolean): void {
  Object.defineProperty(emitter, "emit", { value: emit, writable: true, configurable: true });
}

/**
 * Node emits a request's `data` and `end`, and a response's `finish`, in the context of the connection. This emits each
 * where the request last listened for it, so that the values of an `MDC.run` outlast the reading of the body too.
 */
function keepInRequest(emitter: EventEmitter, own: Context): void {
  const emit = earlierEmit(emitter);
  let inner: Map<EventName, Context> | undefined;
  emitter.on("newListener", (name: EventName) => {
    const current = context();
    if (current !== own && current.scope.exchange === own.scope.exchange) (inner ??= new Map()).set(name, current);
  });
  replaceEmit(emitter, (name, ...args) =>
    name === "newListener" || emitter.listenerCount(name) === 0
      ? emit(name, ...args)
      : storage.run(inner?.get(name) ?? own, emit, name, ...args),
  );
  scoped.add(emitter);
}

function newRequestContext(atStart: Context): Context {
  // Node 20 emits an upgrade in no context at all.
  const { scope } = storage.getStore() ?? atStart;
  const outer = scope.exchange?.outer ?? scope;
  return { scope: { values: outer.values, stacks: outer.stacks, isOwned: true, exchange: { outer } }, overlays: [] };
}

function watch(server: EventEmitter): void {
  if (watched.has(server)) return;
  watched.add(server);
  const atStart = context();
  const emit = earlierEmit(server);
  replaceEmit(server, (name, ...args) => {
    const [first] = args;
    if (!(first instanceof EventEmitter)) return emit(name, ...args);
    if (name === "session") watch(first);
    // A request can be handed on: from a session to its server, or from `checkContinue` to `request`.
    if (!REQUEST_EVENTS.has(name) || scoped.has(first) || isSession(first)) return emit(name, ...args);
    const own = newRequestContext(atStart);
    for (const part of args) if (part instanceof EventEmitter) keepInRequest(part, own);
    return storage.run(own, emit, name, ...args);
  });
}

/** A session's own `connect` event is not a request. */
const isSession = (emitter: EventEmitter): boolean => watched.has(emitter);

const isHttpServer = (server: unknown): server is EventEmitter =>
  server instanceof EventEmitter && ("requestTimeout" in server || "updateSettings" in server);

interface Notice {
  readonly server?: unknown;
  readonly socket?: { readonly server?: unknown };
}

/**
 * Node 20 has no channel for HTTP/2, so its servers are found as they listen or, in its first releases, connect.
 * The last channel finds a server that is handed its connections by another.
 */
const CHANNELS = ["tracing:net.server.listen:asyncStart", "net.server.socket", "http.server.request.start"];

function onNotice(notice: unknown): void {
  const { socket, server = socket?.server } = notice as Notice;
  if (isHttpServer(server)) watch(server);
}

/** Costs nothing until the process has a server. */
export function watchServers(): void {
  // Kept in the shared state, since Node holds a channel only weakly.
  sharedState("server-channels", () =>
    CHANNELS.map((name) => {
      subscribe(name, onNotice);
      return channel(name);
    }),
  );
}
