import http from "node:http";
import https from "node:https";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";

export interface Received {
  method: string;
  path: string;
  authorization?: string;
  body: string;
}

export type Handler = (response: http.ServerResponse, request: Received, count: number) => unknown;

/** A server on loopback, until the test ends. `count` is 1 for the first request. */
export async function serve(handle: Handler, tls?: https.ServerOptions): Promise<{ url: string; seen: Received[] }> {
  const seen: Received[] = [];
  const listener: http.RequestListener = (request, response) =>
    void text(request).then((body) => {
      const received = {
        method: request.method!,
        path: request.url!,
        authorization: request.headers.authorization,
        body,
      };
      return handle(response, received, seen.push(received));
    });
  const server = tls ? https.createServer(tls, listener) : http.createServer(listener);
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  return { url: `${tls ? "https" : "http"}://127.0.0.1:${(server.address() as AddressInfo).port}`, seen };
}

export const sendJson = (response: http.ServerResponse, status: number, body: unknown): unknown =>
  response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));

/** Does what a proxy in front of `target` does. */
export async function forward(target: string, response: http.ServerResponse, request: Received): Promise<void> {
  const { method, path, body } = request;
  const reply = await fetch(target + path, {
    method,
    headers: { "content-type": "application/json" },
    body: body || undefined,
  });
  response.writeHead(reply.status, { "content-type": "application/json" }).end(await reply.text());
}
