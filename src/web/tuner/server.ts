// The tuner's HTTP server, on loopback only. guard.ts says whom it answers, and routes.ts what.

import { randomUUID } from "node:crypto";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { InputError } from "../../errors.js";
import { HOST, refusalOf, urlOf } from "./guard.js";
import { LiveSite, type SiteReader } from "./live-site.js";
import { fail, routerFor } from "./routes.js";

export interface ServeOptions extends SiteReader {
  /** 0 for any free one. */
  port: number;
  /** Whether the page has a Save button. */
  write: boolean;
  onSaved(file: string, action: string): void;
}

export interface Tuner {
  url: string;
  port: number;
  close(): void;
}

const PORTS_TRIED = 50;

/** Room for a title and a description at their limits, percent-encoded. */
const MAX_HEADER_BYTES = 2 ** 19;

export async function serve({ port, write, read, warn, onSaved }: ServeOptions): Promise<Tuner> {
  const saveToken = write ? randomUUID() : undefined;
  const site = new LiveSite({ read, warn }, await read());
  const route = routerFor(site, saveToken, onSaved);

  const server = createServer({ maxHeaderSize: MAX_HEADER_BYTES }, async (request, response) => {
    try {
      const refusal = refusalOf(request, saveToken);
      if (refusal) return fail(response, ...refusal);
      await route(urlOf(request), response);
    } catch (error) {
      // A dropped request stops the Hugo that was running for it.
      if (response.destroyed) return;
      if (error instanceof InputError) return fail(response, 400, error);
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
