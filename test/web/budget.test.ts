import { setImmediate } from "node:timers/promises";
import { expect, test } from "vitest";
import { Budget } from "../../src/base/budget.js";

test("runs no more than its total, says how many wait, and goes on after a failure", async () => {
  const budget = new Budget(2);
  let running = 0;
  let most = 0;
  const jobs = Array.from({ length: 200 }, (_, i) =>
    budget.spend(1, async () => {
      most = Math.max(most, ++running);
      await setImmediate();
      running--;
      if (i % 2) throw new Error("odd");
    }),
  );
  expect(budget.waiting).toBe(198);
  const results = await Promise.allSettled(jobs);
  expect(results.filter(({ status }) => status === "fulfilled")).toHaveLength(100);
  expect([most, budget.waiting]).toEqual([2, 0]);
});
