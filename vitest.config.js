import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

// Node reads these certificates at every start, which doubles the time of a short command. Only npm needs them.
const { NODE_EXTRA_CA_CERTS: certificates = "" } = process.env;
delete process.env.NODE_EXTRA_CA_CERTS;

export default defineConfig(({ mode }) => ({
  test: {
    include: ["test/**/*.test.ts"],
    // Installing the package needs npm's registry, and takes as long as a third of the quick tests.
    exclude: mode === "quick" ? ["test/package.test.ts"] : [],
    globalSetup: mode === "quick" ? [] : "test/support/global-setup.ts",
    setupFiles: "test/support/each-file.ts",
    provide: { certificates },
    // Loading the source afresh for each file would take a third of the time.
    isolate: false,
    // Vitest would leave one of two cores idle.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    // Parity tests wait for whole Hugo builds.
    testTimeout: 180_000,
    hookTimeout: 300_000,
  },
}));
