// The tuner's HTTP server: on loopback only, read-only, and deaf to other Host names.

import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { setImmediate } from "node:timers/promises";
import { InputError } from "../errors.js";
import { bundle } from "./bundles.js";
import { LiveSite, type Reader } from "./live-site.js";
import type { ErrorAnswer } from "./protocol.js";
import { parseQuery } from "./query.js";
import { Queue } from "./queue.js";
import { tunerPage } from "./tuner-page.js";

export interface ServeOptions extends Reader {
  /** 0 for any free one. */
  port: number;
}

export interface Tuner {
  url: string;
  port: number;
  close(): void;
}

const HOST = "127.0.0.1";
const HOST_NAMES = [HOST, "localhost", "[::1]"];
const PORTS_TRIED = 50;
const CARDS_AT_ONCE = 2;
const CARDS_WAITING = 256;

/** Room for a title and a description at their limits, percent-encoded. */
const MAX_HEADER_BYTES = 2 ** 19;

const HEADERS = {
  "Cache-Control": "no-store",
  "Content-Security-Policy": "default-src 'self'; img-src 'self' blob: data:; frame-ancestors 'none'",
  "Cross-Origin-Resource-Policy": "same-origin",
  "Referrer-Policy": "no-referrer",
  "X-Content-Type-Options": "nosniff",
};

const PAGES = new Map<string, [type: string, body: () => string]>([
  ["/", ["text/html; charset=utf-8", tunerPage]],
  ["/tuner.js", ["text/javascript; charset=utf-8", () => bundle("tuner.js")]],
  ["/tuner.css", ["text/css; charset=utf-8", () => bundle("tuner.css")]],
]);

export async function serve({ port, read, warn }: ServeOptions): Promise<Tuner> {
  const listeners = new Set<ServerResponse>();
  const announce = (response: ServerResponse): boolean => response.write(`data: ${site.version}\n\n`);
  const site = new LiveSite({ read, warn }, () => listeners.forEach(announce));
  const cards = new Queue(CARDS_AT_ONCE, CARDS_WAITING);

  const server = createServer({ maxHeaderSize: MAX_HEADER_BYTES }, async (request, response) => {
    try {
      const refusal = refusalOf(request);
      const url = new URL(`http://${HOST}${refusal ? "/" : request.url}`);
      if (refusal) return fail(response, ...refusal);
      if (url.pathname !== "/events") return await answer(url, response, site, cards);
      response.writeHead(200, { ...HEADERS, "Content-Type": "text/event-stream" });
      response.on("close", () => listeners.delete(response));
      listeners.add(response);
      announce(response);
    } catch (error) {
      if (error instanceof InputError) return fail(response, 400, error.message);
      warn(`could not answer a request: ${(error as Error).message}`);
      fail(response, 500, "og-preview failed; its terminal says more");
    }
  });

  const close = (): void => {
    server.closeAllConnections();
    server.close();
    site.close();
  };
  const taken = await listen(server, port).catch((error) => {
    close();
    throw error;
  });
  return { url: `http://${HOST}:${taken}/`, port: taken, close };
}

/** A page on another site can point its own name at 127.0.0.1, but it cannot hide that name from the Host header. */
function refusalOf({ headers, method, socket, url }: IncomingMessage): [status: number, reason: string] | undefined {
  const ours = HOST_NAMES.flatMap((name) => [name, `${name}:${socket.localPort}`]);
  if (!ours.includes(headers.host?.toLowerCase() ?? ""))
    return [403, `open this page as http://${HOST}:${socket.localPort}/`];
  if (method !== "GET" && method !== "HEAD") return [405, "this server only answers GET"];
  return url?.startsWith("/") ? undefined : [400, "the path must start with /"];
}

async function answer(
  { pathname, searchParams }: URL,
  response: ServerResponse,
  site: LiveSite,
  cards: Queue,
): Promise<void> {
  const page = PAGES.get(pathname);
  if (page) return send(response, 200, page[0], page[1]());
  if (!["/card.png", "/api/card", "/api/pages", "/api/tune"].includes(pathname))
    return fail(response, 404, "there is no such page");

  const query = parseQuery(searchParams);
  // The page drops a request when a newer one makes it stale. One turn of the event loop lets us hear of that.
  const dropped = new AbortController();
  response.on("close", () => dropped.abort());
  await setImmediate();
  if (dropped.signal.aborted) return;

  const answers = site.current;
  if (answers instanceof InputError) return fail(response, 409, answers.message);
  if (pathname === "/card.png") {
    if (cards.isFull) return fail(response, 503, "too many cards are waiting; ask again in a moment");
    return cards.run(async () => {
      if (!dropped.signal.aborted) send(response, 200, "image/png", await answers.picture(query));
    }, true);
  }
  if (pathname === "/api/card") return sendJson(response, 200, answers.card(query));
  if (pathname === "/api/tune") return sendJson(response, 200, answers.tune(query));
  const pages = await answers.pages(query, dropped.signal);
  if (pages) sendJson(response, 200, pages);
}

function send(response: ServerResponse, status: number, type: string, body: string | Buffer): void {
  response.writeHead(status, { ...HEADERS, "Content-Type": type, "Content-Length": Buffer.byteLength(body) }).end(body);
}

function sendJson(response: ServerResponse, status: number, document: object): void {
  send(response, status, "application/json; charset=utf-8", JSON.stringify(document));
}

function fail(response: ServerResponse, status: number, error: string): void {
  sendJson(response, status, { error } satisfies ErrorAnswer);
}

/** Takes the first free port from `first` up. */
async function listen(server: Server, first: number): Promise<number> {
  for (let port = first; ; port++) {
    const error = await new Promise<NodeJS.ErrnoException | undefined>((settle) => {
      server.removeAllListeners("listening").once("error", settle);
      server.listen(port, HOST, () => settle(undefined));
    });
    if (!error) return (server.address() as AddressInfo).port;
    if (error.code !== "EADDRINUSE" || port >= Math.min(65535, first + PORTS_TRIED)) {
      throw new InputError(`cannot listen on port ${port} (${error.code}); choose another with --port`);
    }
  }
}
