// What a service logs: five lines a request, from three loggers at two levels, each with the request's two values. Two
// of the five have arguments and two have fields. One request in four fails, so one line in twenty has a stack trace.
import { AsyncLocalStorage } from "node:async_hooks";
import { getLogger, MDC } from "logwright";
import pino from "pino";

const REQUESTS = 2000;
export const LINES = REQUESTS * 5;

const NAMES = ["shop.web.Router", "shop.Orders", "shop.db.Pool"];
const USERS = ["alice", "bob", "carol", "dave", "erin", "frank", "grace"];

/** Errors are made beforehand: that is the program's cost, whatever it logs with. */
const requests = Array.from({ length: REQUESTS }, (_, index) => ({
  context: { requestId: `req-${100_000 + index}`, user: USERS[index % USERS.length] },
  id: 470_000 + index * 7,
  millis: (index * 37) % 900,
  address: { city: index % 3 ? "Lyon" : "Porto", floor: index % 9 },
  error: index % 4 === 0 ? Object.assign(new Error(`card ${index} was declined`), { code: "DECLINED" }) : undefined,
}));

const [web, orders, db] = NAMES.map((name) => getLogger(name));

export function logwrightMix() {
  for (const { context, id, millis, address, error } of requests) {
    MDC.run(context, () => {
      web.info("request received");
      db.warn("query {} took {} ms", "findOrder", millis);
      orders.atInfo().addKeyValue("id", id).addKeyValue("address", address).log("order placed");
      if (error) orders.warn("payment for order {} failed", id, error);
      else orders.warn("stock for order {} is low", id);
      web.atInfo().addKeyValue("status", 200).addKeyValue("millis", millis).log("request completed");
    });
  }
}

function pinoRequest(web, orders, db, { id, millis, address, error }) {
  web.info("request received");
  db.warn("query %s took %d ms", "findOrder", millis);
  orders.info({ id, address }, "order placed");
  if (error) orders.warn({ err: error }, "payment for order %d failed", id);
  else orders.warn("stock for order %d is low", id);
  web.info({ status: 200, millis }, "request completed");
}

function pinoLoggers(options, destination) {
  const root = pino(options, destination);
  return NAMES.map((name) => root.child({ name }));
}

/** Each request makes child loggers, and hands them to the code that logs. */
export function pinoMixWithChildren(destination) {
  const [web, orders, db] = pinoLoggers({}, destination);
  return () => {
    for (const request of requests) {
      const { context } = request;
      pinoRequest(web.child(context), orders.child(context), db.child(context), request);
    }
  };
}

/** The values follow the async flow, as the MDC's do. pino writes into what a mixin returns, so that is a copy: not a spread one, which V8 is slow to add to. */
export function pinoMixWithMixin(destination) {
  const storage = new AsyncLocalStorage();
  const [web, orders, db] = pinoLoggers({ mixin: () => Object.assign({}, storage.getStore()) }, destination);
  return () => {
    for (const request of requests) storage.run(request.context, () => pinoRequest(web, orders, db, request));
  };
}
