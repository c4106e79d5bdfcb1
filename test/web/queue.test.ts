import { setImmediate } from "node:timers/promises";
import { expect, test } from "vitest";
import { Queue } from "../../src/web/tuner/queue.js";

test("runs no more than its width, says when it is full, and goes on after a failure", async () => {
  const queue = new Queue(2, 198);
  let running = 0;
  let most = 0;
  const jobs = Array.from({ length: 200 }, (_, i) =>
    queue.run(async () => {
      most = Math.max(most, ++running);
      await setImmediate();
      running--;
      if (i % 2) throw new Error("odd");
    }, true),
  );
  expect(queue.isFull).toBe(true);
  const results = await Promise.allSettled(jobs);
  expect(results.filter(({ status }) => status === "fulfilled")).toHaveLength(100);
  expect([most, queue.isFull]).toEqual([2, false]);
});

test("an urgent job never waits for the others", async () => {
  const queue = new Queue(2, 10);
  const started = [];
  for (const name of ["a", "b"]) queue.run(() => new Promise(() => started.push(name)), false);
  await queue.run(async () => started.push("urgent"), true);
  expect(started).toEqual(["a", "urgent"]);
});
