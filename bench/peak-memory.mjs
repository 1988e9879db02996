// Loaded with --import: reports the process's peak resident memory to its parent as it ends.
import { writeSync } from "node:fs";

process.on("exit", () => writeSync(2, `\npeak-kb ${process.resourceUsage().maxRSS}\n`));
