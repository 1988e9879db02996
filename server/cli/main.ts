#!/usr/bin/env node
import { setFlagsFromString } from "node:v8";
import { CommanderError } from "commander";
import { hideSsns } from "@/rules/values/ssn";
import { describeFault, isRefusal } from "../platform";
import { refusedCommand } from "./import";
import { buildProgram } from "./program";

// V8 lets its heap grow to four times what is in use. Twice takes a quarter off a large load's peak memory.
setFlagsFromString("--heap-growing-percent=100");

const REFUSED = 2;
/** A fault, such as a full disk, as against a refusal. A load keeps what it had committed and resumes. */
const FAULT = 3;

function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError && error.exitCode === 0) return 0;
  // A reader such as `head` has seen enough.
  if ((error as NodeJS.ErrnoException).code === "EPIPE") return 0;
  const refused = error instanceof CommanderError || isRefusal(error);
  const message = refused ? hideSsns(error.message) : describeFault(error);
  if (!(error instanceof CommanderError)) console.error(`aidledger: ${message}`);
  if (process.argv[2] === "import" && process.argv.includes("--json"))
    console.log(JSON.stringify(refusedCommand(message), null, 2));
  return refused ? REFUSED : FAULT;
}

try {
  await buildProgram().parseAsync();
} catch (error) {
  process.exitCode = exitCodeFor(error);
}
