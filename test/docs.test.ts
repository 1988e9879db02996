import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { appRouter } from "@/server/router";

const doc = (name: string) => readFileSync(`docs/${name}.md`, "utf8");

test("the edit reference is up to date; run `npm run docs` if not", () => {
  expect(doc("edits")).toBe(
    execFileSync("node", ["--import=tsx", "scripts/edit-reference.ts"], { encoding: "utf8" }),
  );
});

test("every setting is documented", () => {
  const settings =
    readFileSync("server/platform/settings.ts", "utf8").match(/(?<=\(")AIDLEDGER_[A-Z_]+/g) ?? [];
  expect(settings).toContain("AIDLEDGER_DATA");
  expect(settings.filter((name) => !doc("running").includes(`\`${name}\``))).toEqual([]);
});

test("every procedure is documented", () => {
  const procedures = Object.keys(appRouter._def.procedures);
  expect(procedures).toContain("students.search");
  expect(procedures.filter((name) => !doc("api").includes(`\`${name}\``))).toEqual([]);
});
