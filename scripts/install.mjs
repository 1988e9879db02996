// Installs the locked dependencies if they are missing or out of date, so that a fresh clone needs one command.
import { existsSync, readFileSync } from "node:fs";
import { runBin } from "./run.mjs";

const packagesIn = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, "utf8")).packages : {});

const installed = packagesIn("node_modules/.package-lock.json");
const missing = Object.entries(packagesIn("package-lock.json")).some(
  ([path, { version, optional }]) => path !== "" && !optional && installed[path]?.version !== version,
);
if (missing) runBin("npm", ["ci", "--include=dev"]);
