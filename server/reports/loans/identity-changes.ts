import { formatDay } from "@/rules/values/day";
import { SOURCES } from "@/rules/values/fact-text";
import { formatCount } from "@/rules/values/money";
import { maskSsn } from "@/rules/values/ssn";
import { defineReport } from "../define";
import { dayParameter } from "../parameters";
import { findIdentifierChanges, type IdentifierChange, IDENTIFIERS } from "./changed-identifiers";
import { studentCount } from "./people";

const WRITTEN = { ssn: maskSsn, name: (name: string) => name, "birth-date": formatDay };

export const IDENTITY_CHANGES = defineReport({
  title: "SSN, name and birth date changes",
  description: "Borrowers whose identifiers changed in a period, with the old and the new",
  empty: {
    title: "No borrower's identifiers changed",
    text: "A change is listed when staff correct a borrower, or a federal file brings new identifiers.",
  },
  parameters: {
    from: dayParameter("From", "Recorded on or after this day"),
    to: dayParameter("To", "Recorded on or before this day"),
  },
  find: findIdentifierChanges,
  fill: (_, found): IdentifierChange[] => found,
  totals: (found) => [studentCount(found), { label: "Changes", value: formatCount(found.length) }],
  columns: [
    { key: "date", label: "Recorded", kind: "day", value: (line) => line.date },
    {
      key: "identifier",
      label: "What changed",
      value: (line) => line.identifier,
      words: (line) => IDENTIFIERS[line.identifier],
      under: ({ parent }) => parent && `Of the parent, ${parent}`,
    },
    { key: "parent", label: "Parent", value: (line) => line.parent, fileOnly: true },
    {
      key: "old_value",
      label: "Old",
      value: (line) => line.before,
      words: (line) => WRITTEN[line.identifier](line.before),
    },
    {
      key: "new_value",
      label: "New",
      value: (line) => line.after,
      words: (line) => WRITTEN[line.identifier](line.after),
      under: ({ before, after }) => (before === after ? "The first five digits changed" : null),
    },
    {
      key: "source",
      label: "Source",
      value: (line) => line.source,
      words: (line) => SOURCES[line.source],
      under: (line) => line.reason,
    },
    { key: "reason", label: "Reason", value: (line) => line.reason, fileOnly: true },
  ],
});
