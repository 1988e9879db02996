import { dollars } from "@/rules/values/money";
import {
  type ExtractStudent,
  ISIR_VERSIONS,
  type IsirToWrite,
  writeExtract,
  writeIsir,
} from "@/server/formats";

export const ANA = { ssn: "666112222", firstName: "Ana", lastName: "Lopez", birthDate: "2003-04-15" };
export const BEN = { ssn: "666334444", firstName: "Ben", lastName: "Okafor", birthDate: "2002-09-30" };
export const CY = { ssn: "666556666", firstName: "Cyrus", lastName: "Tran", birthDate: "2001-01-20" };

type Person = typeof ANA;
type Rest = Omit<ExtractStudent, "person">;

export const OWES_PELL = { program: "PE", status: "Y", awardYear: 2025, contact: "00999900" };

/** A subsidized loan for the school year that starts in `year`, paid out in full. Amounts are dollars. */
export function loan(amount: number, year = 2024, more: NonNullable<Rest["loans"]>[number] = {}) {
  const cents = dollars(amount);
  return {
    loanType: "D1",
    status: "IA",
    academicLevel: "1",
    schoolCode: "00100200",
    periodBegin: `${year}-08-20`,
    periodEnd: `${year + 1}-05-10`,
    netAmount: cents,
    disbursed: cents,
    principal: cents,
    ...more,
  };
}

/** One student of an extract, with a type 1 record that reports no default. */
export function student(person: Person, { summary, ...rest }: Rest = {}): ExtractStudent {
  return { person, summary: { defaulted: false, ...summary }, ...rest };
}

/** Different people, each with a type 1 record and one $1,000 loan. */
export function crowd(count: number): ExtractStudent[] {
  const letters = (n: number) => String(n).replace(/\d/g, (digit) => "abcdefghij"[Number(digit)]);
  return Array.from({ length: count }, (_, n) =>
    student(
      {
        ssn: String(666_700_000 + n),
        firstName: "Sam",
        lastName: `Crowd${letters(n)}`,
        birthDate: "2000-02-02",
      },
      { loans: [loan(1000)] },
    ),
  );
}

export function extract(students: ExtractStudent[], date = "2026-12-01", opeid = "00100200") {
  return [...writeExtract({ opeid, date }, students)];
}

/** A 2026-27 ISIR in the later layout that lists the home school. */
export function isir(
  person: Person,
  application: IsirToWrite["application"] = {},
  { summary, ...rest }: Omit<IsirToWrite, "application"> = {},
) {
  const usual = {
    transactionNumber: 1,
    processedOn: "2026-06-01",
    dependency: "D",
    gradeLevel: "2",
    sai: 1000,
  };
  const matched = { colleges: "001002", nsldsResult: "1", nsldsMatch: "1" };
  return writeIsir(ISIR_VERSIONS[ISIR_VERSIONS.length - 1], {
    application: { ...person, ...usual, ...matched, ...application },
    summary: { defaulted: false, ...summary },
    ...rest,
  });
}

/** The line with `text` written over it from a position, counted from 1 as the layouts do. */
export function overwrite(line: string, position: number, text: string) {
  return line.slice(0, position - 1) + text + line.slice(position - 1 + text.length);
}
