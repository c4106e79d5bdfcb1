import type { ErrorAnswer } from "../tuner/protocol.js";

/** The server will not take the request's values. */
export class Refusal extends Error {}

/** @throws Error with the server's reason. */
export async function ask(path: string, query: URLSearchParams, options: RequestInit = {}): Promise<Response> {
  const response = await fetch(`${path}?${query}`, options).catch(() => {
    throw new Error("og-preview is not answering; is `og-preview serve` still running?");
  });
  if (response.ok) return response;
  const { error } = (await response.json()) as ErrorAnswer;
  throw response.status === 400 ? new Refusal(error) : new Error(error);
}

export async function askJson<T>(path: string, query: URLSearchParams, options: RequestInit = {}): Promise<T> {
  return (await ask(path, query, options)).json() as Promise<T>;
}

/**
 * Runs `work` one at a time. Calls made meanwhile become a single run after it, so a dragged slider shows steady
 * progress and never queues stale requests. The promise settles when no run is left.
 */
export function latestOnly(work: () => Promise<void>): () => Promise<void> {
  let running: Promise<void> | undefined;
  let isStale = false;
  async function run(): Promise<void> {
    while (isStale) {
      isStale = false;
      await work();
    }
    running = undefined;
  }
  return () => {
    isStale = true;
    running ??= run();
    return running;
  };
}
