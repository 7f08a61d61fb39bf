import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    maxWorkers: "100%",
    // Loading the source and GitHub's API description again for each file would take longer than most files do.
    isolate: false,
    globalSetup: "test/support/temporary-root.ts",
    // Generous, because most tests start real processes. No test measures speed.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // It imports JSON in a way that only a bundler accepts.
    server: { deps: { inline: ["@actions/workflow-parser"] } },
    expect: { requireAssertions: true },
  },
});
