import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["spec/**/*.spec.ts"],
    testTimeout: 60_000,
    hookTimeout: 180_000,
    // Loading the source afresh for each file takes longer than most of the specs do.
    isolate: false,
    setupFiles: ["spec/support/reset.ts"],
    // The default leaves one core idle, which on a small machine is half of it.
    maxWorkers: "100%",
  },
});
