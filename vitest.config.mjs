import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const resolve = { alias: { "@": fileURLToPath(new URL(".", import.meta.url)) } };
const PURE = ["rules/**/*.test.ts", "server/formats/**/*.test.ts", "test/docs.test.ts"];

/** The tests that need a database run once for each engine, which is chosen as the code loads. */
const onDatabase = (name, DATABASE_URL) => ({
  resolve,
  test: {
    name,
    env: { DATABASE_URL },
    include: ["db/**/*.test.ts", "server/**/*.test.ts", "test/**/*.test.ts"],
    exclude: PURE,
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});

const postgres = process.env.AIDLEDGER_TEST_POSTGRES;

export default defineConfig({
  test: {
    projects: [
      { resolve, test: { name: "pure", include: PURE, testTimeout: 30_000 } },
      onDatabase("sqlite", ""),
      ...(postgres ? [onDatabase("postgres", postgres)] : []),
    ],
  },
});
