// The titles and descriptions of the benchmark, from a fixed seed.

import { seeded } from "./random.js";

const WORDS = `a an the of to in on for with without and why how when my your we I is was not static site build cache
server kernel laptop backup resolver firmware keyboard terminal compiler database migration benchmark debugging
running measuring replacing understanding Linux Hugo Postgres systemd Raspberry Kubernetes TypeScript (part 2) 10x
small faster old home year weekend notes lessons network latency container configuration (again)`.split(/\s+/);

export function prose(random: () => number, length: number): string {
  let text = "";
  while (text.length < length) text += `${WORDS[Math.floor(random() * WORDS.length)]} `;
  return text.charAt(0).toUpperCase() + text.slice(1, -1);
}

/** Distinct titles of 20 to 90 characters. */
export function textOf(index: number): { title: string; description: string } {
  const random = seeded(Math.imul(index + 1, 2_654_435_761));
  const title = `${prose(random, 14 + random() * 66)} #${index}`;
  return { title, description: prose(random, 40 + random() * 70) };
}
