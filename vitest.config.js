import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig(({ mode }) => ({
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: mode === "quick" ? [] : "test/support/global-setup.ts",
    // Vitest would leave one of two cores idle.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    // Parity tests wait for whole Hugo builds.
    testTimeout: 180_000,
    hookTimeout: 300_000,
  },
}));
