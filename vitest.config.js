import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { defineConfig } from "vitest/config";

const { paths } = JSON.parse(readFileSync("tsconfig.base.json", "utf8")).compilerOptions;
const alias = Object.entries(paths).map(([name, [file]]) => ({
  find: new RegExp(`^${name}$`),
  replacement: resolve(file),
}));

export default defineConfig({
  resolve: { alias },
  test: {
    // `--mode slow` runs the long checks instead of the everyday ones.
    include: process.argv.includes("slow")
      ? ["test/slow/*.test.ts"]
      : ["packages/*/test/**/*.test.ts", "test/*.test.ts"],
    setupFiles: ["test/support/seed.ts"],
    // These only end a hang. The longest example takes three minutes on a busy machine.
    testTimeout: 600_000,
    hookTimeout: 600_000,
    maxWorkers: "100%",
    isolate: false,
  },
});
