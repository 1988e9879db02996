// Prints docs/edits.md from the edit library. `npm run docs` saves it, and a test keeps the two in step.
import { EDITS } from "@/rules/edits/catalogue";

const rows = Object.entries(EDITS).map(
  ([code, { severity, when }]) => `| \`${code}\` | ${severity} | ${when} |`,
);

console.log(`# Edits

An edit is a check on something typed or loaded. What it finds has a code, a severity, a field and a message. An error stops the record; a warning does not. A \`local-\` code is AidLedger's own, not a federal one.

\`npm run docs\` writes this page from \`rules/edits/catalogue.ts\`.

| Code | Severity | Raised when |
| --- | --- | --- |
${rows.join("\n")}`);
