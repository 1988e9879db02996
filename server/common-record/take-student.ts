import { type Award, awardName, paidOf, released } from "@/rules/awards/award";
import { awardChanges } from "@/rules/awards/changes";
import { isBooked, noteFor } from "@/rules/awards/prerequisites";
import type { AwardSetting } from "@/rules/awards/setting";
import { programOf } from "@/rules/common-record/as-typed";
import { paper } from "@/rules/common-record/papers";
import type { Address } from "@/rules/common-record/particulars";
import type { PlacedFinding, SaidAward, SaidDisbursement } from "@/rules/common-record/said";
import { type Version, versionFor } from "@/rules/common-record/versions";
import { type Finding, hasErrors } from "@/rules/edits/finding";
import { awardIdFindings, placed, type ReportSetting } from "@/rules/edits/report";
import { checkAlone, checkReported } from "@/rules/edits/reported-award";
import { formatAwardYear } from "@/rules/values/award-year";
import type { Change } from "@/rules/values/fact-text";
import type { AwardBook, AwardRow } from "../awards";
import type { commonRecord, XmlNode } from "../formats";
import type { Context } from "../platform";
import type { Person } from "../students";
import type { AddressBook } from "./address-book";
import { hasHad, type Named, referenceOf, rowFor, studentNamed } from "./named";
import { recordCounseling, recordPapers } from "./papers";

export interface Taking extends Pick<ReportSetting, "hasCip"> {
  context: Context;
  book: AwardBook;
  addresses: AddressBook;
  version: Version;
}

export interface TakenAward {
  node: XmlNode;
  said: SaidAward;
  result: "changed" | "unchanged" | "rejected";
  findings: PlacedFinding[];
  duplicates: ReadonlySet<SaidDisbursement>;
  held: commonRecord.AwardVerdict["held"];
  /** To an award that was on file. */
  changes: Change[];
}

export interface TakenStudent {
  person: Person | null;
  findings: Finding[];
  awards: TakenAward[];
  /** How many counseling records were news. */
  counseled: number;
}

type Given = Named["awards"][number];

const REASON = "From a Common Record";

const refused = (
  given: Given,
  findings: PlacedFinding[],
  duplicates = new Set<SaidDisbursement>(),
): TakenAward => ({
  ...given,
  result: "rejected",
  findings,
  duplicates,
  held: null,
  changes: [],
});

function reportSetting({ context, book, hasCip }: Taking, { awardYear }: SaidAward): ReportSetting {
  const { added } = book.packages;
  return {
    today: context.clock.today(),
    added,
    hasCip,
    reimbursement: book.packages.defaultsFor(awardYear).reimbursement,
  };
}

function versionFindings({ awardYear }: SaidAward, version: Version): PlacedFinding[] {
  const due = versionFor(awardYear);
  if (due === null || due === version) return [];
  const message = `A ${formatAwardYear(awardYear)} award belongs in a ${due} document, and this one is ${version}.`;
  return [placed("local-wrong-version", "FinancialAwardYear", message)];
}

/** Whose address goes with an award: a parent's for their PLUS, and otherwise the student's. */
function addressFor(
  { vault }: Context,
  person: Person,
  named: Named,
  { borrower }: SaidAward,
): { key: string | null; address: Address | null } {
  const key = borrower && vault.hash(borrower.ssn);
  return key && !hasHad(person, key)
    ? { key, address: borrower.address }
    : { key: null, address: borrower?.address ?? named.said.address };
}

/** The edits that only a new award can fail. */
function newFindings(
  { context, addresses }: Taking,
  person: Person,
  named: Named,
  said: SaidAward,
): PlacedFinding[] {
  const { school, vault } = context;
  const { key, address } = addressFor(context, person, named, said);
  const lacks = said.type !== "Pell" && !address && !addresses.of(person, key).address;
  const message = `A new ${said.type === "TEACH" ? "TEACH Grant" : "loan"} needs the ${key ? "borrower" : "student"}'s whole address: street, city, state and ZIP code.`;
  const isTheirs = (ssn: string): boolean => ssn === named.said.ssn || hasHad(person, vault.hash(ssn));
  return [
    ...awardIdFindings(said, { opeid: school.opeid, loanCode: school.loanCode, isTheirs }),
    ...(lacks ? [placed("cod-021", "PermanentAddress", message)] : []),
  ];
}

function transactionFindings(
  { book }: Taking,
  person: Person,
  { awardYear, transaction }: SaidAward,
  row: AwardRow | null,
): PlacedFinding[] {
  if (transaction === null || transaction === row?.facts.isir?.transactionNumber) return [];
  if (book.packages.hasIsir(person, awardYear, transaction)) return [];
  const message = `This school has no transaction ${transaction} of the student's ${formatAwardYear(awardYear)} ISIR. Load it first.`;
  return [placed("cod-024", "FPSTransactionNumber", message)];
}

function heldOf(award: Award, setting: AwardSetting): TakenAward["held"] {
  const [paid, note] = [paidOf(award), award.loan && noteFor(award, setting)?.note];
  const days = [released(award)[0]?.date ?? "", note?.date ?? ""];
  const booking = note && isBooked(award, setting) ? { on: days.sort().at(-1) ?? null, amount: paid } : null;
  return { paid, scheduled: award.scheduled, hasNote: !!note, booking };
}

function takeAward(taking: Taking, person: Person, named: Named, given: Given): TakenAward {
  const [{ context, book, addresses, version }, { said }] = [taking, given];
  const row = rowFor(book.packages.rowsOf(person), said) ?? null;
  const setting = book.packages.settingFor(person, said.awardYear, row);
  const denied = said.plusDenied === true && !setting.plusDenied;
  Object.assign(setting, { reference: referenceOf(said) }, denied && { plusDenied: true });
  const program = row?.program ?? programOf(said, (ssn) => setting.identify(ssn).isStudent);
  const checked = checkReported(said, program, setting, reportSetting(taking, said));
  const { value, twin, duplicates, unchanged } = checked;
  const own = [
    ...(checked.findings.some(({ code }) => code === "cod-024")
      ? []
      : transactionFindings(taking, person, said, row)),
    ...(row ? [] : newFindings(taking, person, named, said)),
    ...versionFindings(said, version),
  ];
  const findings = [...own, ...checked.findings];
  if (!value || hasErrors(findings)) return refused(given, findings, duplicates);

  const { key, address } = addressFor(context, person, named, said);
  const { eligibilityCode } = said;
  const codeOnFile = addresses.of(person, null).eligibilityCode ?? context.school.eligibilityCode;
  const noted = [
    !!address && addresses.set(person, key, { address }),
    !!eligibilityCode && eligibilityCode !== codeOnFile && addresses.set(person, null, { eligibilityCode }),
    denied && recordPapers(book, person, [paper("plus-denial", said.awardYear, setting.today)]) > 0,
  ];
  const taken = { ...given, findings, duplicates, held: heldOf(value, setting), changes: [] };
  if (unchanged) return { ...taken, result: noted.includes(true) ? "changed" : "unchanged" };

  const done = {
    warnings: findings.map(({ number, ...found }) => found),
    reason: row || findings.length > 0 ? REASON : null,
  };
  if (!row) {
    book.enter(person, value, setting, {
      twin,
      formKey: null,
      borrowerSsn: said.borrower?.ssn ?? null,
      ...done,
    });
    return { result: "changed", ...taken };
  }
  const changes = awardChanges(row.facts, value).map((each) => ({
    ...each,
    label: `${awardName(value)}: ${each.label}`,
  }));
  book.revise(person, row, value, setting, { ...done, act: value.amount === 0 ? "cancelled" : "changed" });
  return { ...taken, result: "changed", changes };
}

/** Cuts go first, since they make room, and then aid in the order in which it is packaged. Two blocks for one award keep their order. */
function inTurn(awards: readonly Given[], rows: readonly AwardRow[]): Given[] {
  const rankOf = ({ said: { type, awardYear, awardId } }: Given): number => {
    const first = awards.find(
      ({ said }) => said.type === type && said.awardYear === awardYear && said.awardId === awardId,
    );
    const row = first && rowFor(rows, first.said);
    if (row && (first.said.amount ?? row.amount) < row.amount) return -1;
    return ["Pell", "TEACH", "DLSubsidized", "DLUnsubsidized", "DLPLUS"].indexOf(type);
  };
  return awards.toSorted((a, b) => rankOf(a) - rankOf(b));
}

/** Takes one student's block of a school's document. Each award stands or falls whole. `foreign` is why its school is not this one. */
export function takeStudent(taking: Taking, named: Named, foreign: Finding | null): TakenStudent {
  const { context, book } = taking;
  const person = foreign ?? studentNamed(context, book, named);
  if ("code" in person) {
    const { opeid, loanCode } = context.school;
    // Only with no such student is every award surely new, and so its ID open to judgment.
    const ofId = (said: SaidAward): PlacedFinding[] =>
      person.code === "cod-011"
        ? awardIdFindings(said, { opeid, loanCode, isTheirs: (ssn) => ssn === named.said.ssn })
        : [];
    const awards = named.awards.map((each) =>
      refused(each, [...ofId(each.said), ...checkAlone(each.said, reportSetting(taking, each.said))]),
    );
    return { person: null, findings: [person], awards, counseled: 0 };
  }
  const counseled = recordCounseling(book, person, named.entry.student, context.clock.today());
  const awards = inTurn(named.awards, book.packages.rowsOf(person)).map((each) =>
    takeAward(taking, person, named, each),
  );
  return { person, findings: [], awards, counseled };
}
