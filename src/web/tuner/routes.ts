// What the tuner's server answers at each address.

import type { ServerResponse } from "node:http";
import { setImmediate } from "node:timers/promises";
import { Budget } from "../../base/budget.js";
import { InputError, ToolError } from "../../errors.js";
import { parseValue, text } from "../../settings/values.js";
import { bundle } from "../shared/bundles.js";
import type { Answers } from "./answers.js";
import type { Query } from "./editor.js";
import { SAVE_PATH } from "./guard.js";
import type { LiveSite } from "./live-site.js";
import { carriedQuery } from "./moves.js";
import { type ErrorAnswer, LATER_KEY, type Moves, type SiteAnswer, VERSION_KEY, VIEW_KEYS } from "./protocol.js";
import { tunerPage } from "./tuner-page.js";

const HEADERS = {
  "Cache-Control": "no-store",
  "Content-Security-Policy": "default-src 'self'; img-src 'self' blob: data:; frame-ancestors 'none'",
  "Cross-Origin-Resource-Policy": "same-origin",
  "Referrer-Policy": "no-referrer",
  "X-Content-Type-Options": "nosniff",
};

const CARDS_WAITING = 256;

const PAGES = new Map<string, [type: string, body: (isRecipe: boolean) => string]>([
  ["/", ["text/html; charset=utf-8", tunerPage]],
  ["/tuner.js", ["text/javascript; charset=utf-8", () => bundle("tuner.js")]],
  ["/tuner.css", ["text/css; charset=utf-8", () => bundle("tuner.css")]],
]);

interface Asked {
  url: URL;
  query: Query;
  answers: Answers;
  response: ServerResponse;
  /** Aborted once nobody is waiting. */
  signal: AbortSignal;
}

type Route = (asked: Asked) => Promise<void>;

export function routerFor(
  site: LiveSite,
  saveToken: string | undefined,
  onSaved: (file: string, action: string) => void,
): (url: URL, response: ServerResponse) => Promise<void> {
  // One large card and one small picture are made at a time, so that the first never waits for the second.
  const [large, small] = [new Budget(1), new Budget(1)];

  async function card({ url, query, answers, response, signal }: Asked): Promise<void> {
    if (large.waiting + small.waiting >= CARDS_WAITING)
      return fail(response, 503, "too many cards are waiting; ask again in a moment");
    await (url.searchParams.has(LATER_KEY) ? small : large).spend(1, async () => {
      if (signal.aborted) return;
      const { type, bytes } = await answers.picture(query);
      send(response, 200, type, bytes);
    });
  }

  async function save({ query, answers, response }: Asked): Promise<void> {
    const outcome = await answers.save(query);
    if ("touched" in outcome) for (const { file, action } of outcome.touched) onSaved(file, action);
    // The page asks for its card next, and must get the saved one.
    await site.reload();
    sendJson(response, outcome);
  }

  const routes = new Map<string, Route>([
    // The address is the same for a JPEG card, as the page cannot know the format before it asks.
    ["/card.png", card],
    ["/api/card", asJson(({ answers, query }) => answers.card(query))],
    ["/api/tune", asJson(({ answers, query, signal }) => answers.tune(query, signal))],
    ["/api/pages", asJson(({ answers, query, signal }) => answers.pages(query, signal))],
    [SAVE_PATH, save],
  ]);

  return async (url, response) => {
    const page = PAGES.get(url.pathname);
    if (page) return send(response, 200, page[0], page[1](site.isRecipe));
    const moves = (): Moves[] => site.movesSince(url.searchParams.get(VERSION_KEY));
    if (url.pathname === "/api/site")
      return sendJson(response, { version: site.version, moves: moves(), saveToken } satisfies SiteAnswer);
    const route = routes.get(url.pathname);
    if (!route) return fail(response, 404, "there is no such page");

    // The page drops a request when a newer one makes it stale. One turn of the event loop lets us hear of that.
    const dropped = new AbortController();
    response.on("close", () => dropped.abort());
    await setImmediate();
    if (dropped.signal.aborted) return;

    if (route === save) await site.settled();
    const answers = site.current;
    if (answers instanceof InputError) return fail(response, 409, answers);
    // The page may not have heard of the last edits yet.
    const query = parseQuery(moves().reduce(carriedQuery, url.searchParams));
    await route({ url, query, answers, response, signal: dropped.signal });
  };
}

function parseQuery(params: URLSearchParams): Query {
  const values = new URLSearchParams(params);
  for (const key of [...VIEW_KEYS, VERSION_KEY, LATER_KEY]) values.delete(key);
  const typed = (key: string): string | undefined =>
    params.has(key) ? parseValue(text, params.get(key), key) : undefined;
  return {
    values,
    page: typed("page"),
    title: typed("title"),
    description: typed("description"),
    guides: params.has("guides"),
  };
}

function asJson(answer: (asked: Asked) => Promise<object>): Route {
  return async (asked) => sendJson(asked.response, await answer(asked));
}

function send(response: ServerResponse, status: number, type: string, body: string | Buffer): void {
  response.writeHead(status, { ...HEADERS, "Content-Type": type, "Content-Length": Buffer.byteLength(body) }).end(body);
}

function sendJson(response: ServerResponse, document: object, status: number = 200): void {
  send(response, status, "application/json; charset=utf-8", JSON.stringify(document));
}

export function fail(response: ServerResponse, status: number, reason: string | InputError): void {
  const lines = reason instanceof ToolError ? reason.lines : [];
  const error = [typeof reason === "string" ? reason : reason.message, ...lines].join("\n");
  sendJson(response, { error } satisfies ErrorAnswer, status);
}
