import { finding } from "@/rules/edits/catalogue";
import type { Finding } from "@/rules/edits/finding";
import { checkPerson } from "@/rules/edits/identity";
import { addressWarnings, checkEarnings, type SaidEarnings } from "@/rules/edits/work-study";
import { readEarnings } from "@/rules/edits/work-study-form";
import { type EarningsFacts, sameFacts } from "@/rules/work-study/earnings";
import type { TableEntry } from "../formats";
import type { Context, Intake, Outcome } from "../platform";
import { type StoredIdentifiers, storedIdentifiers } from "../students";
import { Batches, type Taking } from "./batches";
import { differenceOf } from "./difference";

interface SoundRow {
  ssn: string;
  identifiers: StoredIdentifiers;
  said: SaidEarnings;
  findings: Finding[];
}

const outcome = (changed: number, findings: Finding[]): Outcome => ({ changed, isNew: false, findings });
const rejected = (...findings: Finding[]): Outcome => ({ ...outcome(0, findings), rejected: true });

const OLD_ROW = finding(
  "local-old-row",
  "record",
  "This row gives the earnings as they once were, and they have been changed since. That change stands. To undo it, use their page.",
);
const SECOND_ROW = finding(
  "local-second-earnings",
  "earnings",
  "An earlier row of this file has the same student, calendar year and award year. Rows are not added up, so keep one, with the total.",
);

function readRow({ vault, clock }: Context, { cells, rejected: unreadable }: TableEntry): SoundRow | Outcome {
  if (unreadable > 0) return rejected();
  const cell = (name: string): string => cells[name] ?? "";
  const person = checkPerson(
    {
      ssn: cell("ssn"),
      firstName: cell("first_name"),
      lastName: cell("last_name"),
      birthDate: cell("birth_date"),
    },
    clock.today(),
  );
  const said = readEarnings(
    {
      calendarYear: cell("calendar_year"),
      awardYear: cell("award_year"),
      earnings: cell("earnings"),
      transactionNumber: cell("transaction_number"),
      citizenship: cell("citizenship"),
    },
    clock.today(),
  );
  // Test files are full of SSNs that are never issued, and a warning on each row would bury the rest.
  const findings = [...person.findings, ...said.findings].filter(({ code }) => code !== "local-unissued-ssn");
  if (!person.value || !said.value) return rejected(...findings);
  return {
    ssn: person.value.ssn,
    identifiers: storedIdentifiers(vault, person.value),
    said: said.value,
    findings,
  };
}

/** A blank cell says nothing, so it agrees with anything. */
const filledFrom = (said: SaidEarnings, facts: EarningsFacts): SaidEarnings & EarningsFacts => ({
  ...said,
  transactionNumber: said.transactionNumber ?? facts.transactionNumber,
  citizenship: said.citizenship ?? facts.citizenship,
});

/** `taken` holds the records that this file's rows have spoken of. */
function take({ book, isirYears }: Taking, row: SoundRow, taken: Set<number>): Outcome {
  const known = book.caseload.find(row.identifiers);
  const before = book.find(known, row.said);
  if (before) {
    // A load that was cut off has forgotten `taken`, but its versions name it.
    if (
      taken.has(before.id) ||
      before.versions.some(({ fileId }) => fileId !== null && fileId === book.fileId)
    )
      return rejected(SECOND_ROW);
    taken.add(before.id);
    const repeats = (facts: EarningsFacts): boolean => sameFacts(filledFrom(row.said, facts), facts);
    if (repeats(before)) return outcome(0, []);
    if (before.versions.some(repeats)) return outcome(0, [OLD_ROW]);
  }
  const setting = book.settingFor(known, isirYears);
  const { value, findings } = checkEarnings(before ? filledFrom(row.said, before) : row.said, setting);
  if (!value) return rejected(...findings);
  const found = [...row.findings, ...findings, ...addressWarnings(setting)];
  if (known && before) {
    const difference = differenceOf(known, [[before, value]]);
    book.change(before, value, "changed");
    return { ...outcome(1, found), difference };
  }
  const { person, findings: conflicts, isNew } = book.caseload.findOrCreate(row.identifiers, book.fileId);
  taken.add(book.enter(person, value).id);
  return { ...outcome(1, [...conflicts, ...found]), isNew };
}

/** Takes in the `work-study` table. A row enters a period's earnings, or replaces them. */
export function earningsIntake(context: Context, comesAgain: (ssn: string) => boolean): Intake<TableEntry> {
  const [batches, taken] = [new Batches(context), new Set<number>()];
  return {
    prepare(entries) {
      const rows = entries.map((entry) => readRow(context, entry));
      const people = rows.flatMap((row) => ("said" in row ? row.identifiers : []));
      return batches.work(people, people.length, (taking) =>
        rows.map((row) => {
          if (!("said" in row)) return row;
          const result = take(taking, row, taken);
          const person = comesAgain(row.ssn) && taking.book.caseload.find(row.identifiers);
          if (person) batches.remember(taking.book, row.identifiers.ssnHash, person);
          return result;
        }),
      );
    },
  };
}
