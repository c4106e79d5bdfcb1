import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: "test/support/global-setup.ts",
    // Parity tests wait for whole Hugo builds.
    testTimeout: 180_000,
    hookTimeout: 300_000,
  },
});
