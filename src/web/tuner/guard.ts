// Which requests the tuner's server refuses, whatever they ask for.

import { timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { TOKEN_HEADER } from "./protocol.js";

export const HOST = "127.0.0.1";
export const SAVE_PATH = "/api/save";

const HOST_NAMES = [HOST, "localhost", "[::1]"];

type HttpError = [status: number, reason: string];

/** @param saveToken undefined without `--write`. */
export function refusalOf(request: IncomingMessage, saveToken: string | undefined): HttpError | undefined {
  const { headers, method, socket, url = "" } = request;
  // A page on another site can point its own name at 127.0.0.1, but it cannot hide that name from the Host header.
  const ours = HOST_NAMES.flatMap((name) => [name, `${name}:${socket.localPort}`]);
  if (!ours.includes(headers.host?.toLowerCase() ?? ""))
    return [403, `open this page as http://${HOST}:${socket.localPort}/`];
  if (!url.startsWith("/")) return [400, "the path must start with /"];
  if (urlOf(request).pathname === SAVE_PATH) return refusalToSave(request, saveToken);
  return method === "GET" || method === "HEAD" ? undefined : [405, "this address only answers GET"];
}

export function urlOf({ url }: IncomingMessage): URL {
  return new URL(`http://${HOST}${url}`);
}

/** Any page can send us a POST. But its browser says where it is from, and does not let it read the token. */
function refusalToSave({ headers, method }: IncomingMessage, saveToken: string | undefined): HttpError | undefined {
  if (saveToken === undefined) return [403, "this tuner changes no file; start it as `og-preview serve --write`"];
  if (method !== "POST") return [405, "this address only answers POST"];
  const isOurPage =
    headers.origin === `http://${headers.host}` && (headers["sec-fetch-site"] ?? "same-origin") === "same-origin";
  if (!isOurPage) return [403, "only the tuner's own page can save"];
  const [given, wanted] = [Buffer.from(String(headers[TOKEN_HEADER])), Buffer.from(saveToken)];
  const hasToken = given.length === wanted.length && timingSafeEqual(given, wanted);
  return hasToken ? undefined : [403, "this page is not from this run of `serve`; load it again"];
}
