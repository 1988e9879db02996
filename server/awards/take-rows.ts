import { toSnakeCase } from "drizzle-orm/casing";
import { awardName } from "@/rules/awards/award";
import { type AwardSaid, differingCells, keyOf, readSaid } from "@/rules/awards/row";
import { AWARD_INPUTS, BLANK_AWARD, type TypedAward } from "@/rules/awards/typed";
import { checkAward } from "@/rules/edits/award";
import { finding } from "@/rules/edits/catalogue";
import type { Finding } from "@/rules/edits/finding";
import { checkPerson, checkReason } from "@/rules/edits/identity";
import { readTypedAwardYear } from "@/rules/values/award-year";
import { ssnDigits } from "@/rules/values/ssn";
import type { TableEntry } from "../formats";
import type { Context, Intake, Outcome } from "../platform";
import { type StoredIdentifiers, storedIdentifiers } from "../students";
import type { AwardBook } from "./award-book";
import { AwardBatches } from "./batches";
import type { AwardRow } from "./packages";

interface SoundRow {
  ssn: string;
  identifiers: StoredIdentifiers;
  typed: TypedAward;
  reason: string;
}

const outcome = (changed: number, findings: Finding[]): Outcome => ({ changed, isNew: false, findings });
const rejected = (...findings: Finding[]): Outcome => ({ ...outcome(0, findings), rejected: true });

const COLUMNS = AWARD_INPUTS.map((name) => [name, toSnakeCase(name)] as const);

const NO_ISIR = finding(
  "cod-024",
  "ssn",
  "This school has no student with this SSN, birth date and first name, and so no ISIR. Load their ISIR first.",
);
const OLD_ROW = finding(
  "local-old-row",
  "record",
  "This row gives the award as it once was, and it has been changed or cancelled since. That change stands.",
);

function readRow({ vault, clock }: Context, { cells, rejected: unreadable }: TableEntry): SoundRow | Outcome {
  if (unreadable > 0) return rejected();
  const {
    ssn = "",
    first_name: firstName = "",
    last_name: lastName = "",
    birth_date: birthDate = "",
  } = cells;
  const person = checkPerson({ ssn, firstName, lastName, birthDate }, clock.today());
  if (!person.value) return rejected(...person.findings.filter(({ severity }) => severity === "error"));
  const reason = checkReason(cells.reason?.trim() || "Loaded from a file");
  if (reason.value === null) return rejected(...reason.findings);
  return {
    ssn: person.value.ssn,
    identifiers: storedIdentifiers(vault, person.value),
    typed: {
      ...BLANK_AWARD,
      ...Object.fromEntries(COLUMNS.map(([name, column]) => [name, cells[column] ?? ""])),
    },
    reason: reason.value,
  };
}

/** What becomes of a row whose award is on file already. Null if it is not. `rowKey` marks the award that this very row entered. */
function repeatOf(said: AwardSaid, rowKey: string, ours: readonly AwardRow[]): Outcome | null {
  const key = keyOf(said.terms);
  const same = ours.find(({ facts }) => keyOf(facts) === key);
  const changes = same ? differingCells(said, same.facts) : [];
  if (same && changes.length === 0) return outcome(0, []);
  const entered = ours.find(({ formKey }) => formKey === rowKey);
  if (entered) return outcome(0, differingCells(said, entered.facts).length > 0 ? [OLD_ROW] : []);
  if (!same) return null;
  const words = changes.map(({ name, onFile, said: now }) => `${toSnakeCase(name)} ${onFile}, not ${now}`);
  return rejected(
    finding(
      "local-second-award",
      "record",
      `This ${awardName(said.terms)} is on file with ${words.join("; ")}. A file never changes an award, so change it on its page.`,
    ),
  );
}

/** Takes in the `awards` table, through the form's own edits. A row enters an award, and never changes one. */
export function awardIntake(context: Context, comesAgain: (ssn: string) => boolean): Intake<TableEntry> {
  const { school, vault } = context;
  const batches = new AwardBatches(context);

  function take(book: AwardBook, { identifiers, typed, reason }: SoundRow): Outcome {
    const person = book.caseload.find(identifiers);
    if (!person?.[0].links.some(({ schoolId }) => schoolId === school.id)) return rejected(NO_ISIR);
    const setting = book.packages.settingFor(
      person,
      readTypedAwardYear(typed.awardYear) ?? context.awardYear,
      null,
    );
    const said = readSaid(typed, setting);
    if (!said.value) return rejected(...said.findings);
    const formKey = vault.hash(JSON.stringify(said.value.cells));
    const repeat = repeatOf(said.value, formKey, book.packages.rowsOf(person));
    if (repeat) return repeat;
    const { value, findings, twin } = checkAward(typed, setting);
    if (!value) return rejected(...findings);
    const done = { warnings: findings, reason: findings.length > 0 ? reason : null };
    book.enter(person, value, setting, { twin, formKey, borrowerSsn: ssnDigits(typed.borrowerSsn), ...done });
    return outcome(1, findings);
  }

  return {
    prepare(entries) {
      const rows = entries.map((entry) => readRow(context, entry));
      const sound = rows.filter((row) => "typed" in row);
      const people = sound.map(({ identifiers }) => identifiers);
      return batches.work({ people }, sound.length, (book) => {
        const outcomes = rows.map((row) => ("typed" in row ? take(book, row) : row));
        for (const { ssn, identifiers } of sound) {
          const person = comesAgain(ssn) && book.caseload.find(identifiers);
          if (person) batches.remember(book, identifiers.ssnHash, person);
        }
        return { outcomes };
      });
    },
  };
}
