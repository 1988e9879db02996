import type { AidHistory, Grant, Loan } from "../calculations/aid-history";
import { amountsDiffer, isEntered } from "../calculations/entered-amounts";
import { percentUsedBy } from "../calculations/percent-used";
import { GRANTS, LOANS, type RecordKind, type Version } from "../calculations/versions";
import { type Change, factText, type FactValue, sourceText } from "../values/fact-text";
import { byEffect, type FactField } from "../values/facts";
import { GRANT_FIELDS, type GrantFacts, pickGrantFacts } from "../values/grant-facts";
import { LOAN_FIELDS, type LoanFacts, pickLoanFacts } from "../values/loan-facts";
import { type Award, type AwardProgram, type Disbursement, isGraduate, paidOf, released } from "./award";

export type AidFacts = { loan: LoanFacts } | { grant: GrantFacts };

interface Given {
  opeid: string;
  /** The award ID after its SSN. */
  reference: string | null;
  plusDenied: boolean;
}

const LOAN_TYPES: Partial<Record<AwardProgram, string>> = {
  subsidized: "D1",
  unsubsidized: "D2",
  "grad-plus": "D3",
};
const GRANT_TYPES: Partial<Record<AwardProgram, string>> = { pell: "PE", teach: "TG" };

const payments = (award: Award): Disbursement[] =>
  released(award)
    .filter(({ gross }) => gross > 0)
    .toSorted((a, b) => a.date.localeCompare(b.date));

/** A denial is marked on a subsidized loan too, since the mark is what raises the year's aggregate limit. */
function extraUnsubsidized({ gradeLevel, loan }: Award, plusDenied: boolean): string {
  const denied = plusDenied && !isGraduate(gradeLevel);
  if (loan && loan.health !== "none") return denied ? "B" : "H";
  return denied ? "P" : "N";
}

/** The loan date is left for the Department to give: one that differed would keep its file from pairing. */
function loanFacts(award: Award, loanType: string, { opeid, reference, plusDenied }: Given): LoanFacts {
  const { amount, period, academicYear } = award;
  const [made, paid] = [payments(award), paidOf(award)];
  return pickLoanFacts({
    loanType,
    reference,
    schoolCode: opeid,
    status: amount === 0 ? "CA" : paid > 0 ? "ID" : "IA",
    statusDate: made[0]?.date ?? null,
    periodBegin: period.begin,
    periodEnd: period.end,
    academicYearBegin: academicYear.begin,
    academicYearEnd: academicYear.end,
    academicLevel: String(award.gradeLevel),
    amount,
    // NSLDS's net amount is net of cancellations, not of fees.
    netAmount: amount,
    disbursed: paid,
    lastDisbursement: made.at(-1)?.gross ?? null,
    lastDisbursedOn: made.at(-1)?.date ?? null,
    principal: paid,
    extraUnsubsidized: extraUnsubsidized(award, plusDenied),
  });
}

function grantFacts(award: Award, grantType: string, { opeid, reference }: Given): GrantFacts {
  const { awardYear, scheduled, amount, isir } = award;
  const disbursed = paidOf(award);
  return pickGrantFacts({
    grantType,
    reference,
    awardYear,
    schoolCode: opeid,
    scheduled,
    awarded: amount,
    disbursed,
    lastDisbursedOn: payments(award).at(-1)?.date ?? null,
    transactionNumber: isir && String(isir.transactionNumber).padStart(2, "0"),
    ...(grantType === "PE"
      ? {
          percentUsed: percentUsedBy({ percentUsed: null, disbursed, scheduled }),
          sai: isir?.sai ?? null,
          additionalEligibility: scheduled !== null && amount > scheduled,
        }
      : { academicLevel: String(award.gradeLevel) }),
  });
}

/** An award as the aid history holds it. Null for parent PLUS, which is the parent's debt, and for FSEOG and other aid. */
export function factsOf(award: Award, given: Given): AidFacts | null {
  const [loanType, grantType] = [LOAN_TYPES[award.program], GRANT_TYPES[award.program]];
  if (loanType) return { loan: loanFacts(award, loanType, given) };
  return grantType ? { grant: grantFacts(award, grantType, given) } : null;
}

/** The record that federal files already hold for this very award, unless it is `taken` by another. */
export function twinOf(
  award: Award,
  history: AidHistory,
  opeid: string,
  taken: readonly number[],
  reference: string | null = null,
): { recordId: number; reference: string | null } | null {
  const among = <F extends { reference: string | null }>(
    kind: RecordKind<F>,
    facts: F,
    records: readonly Version<F>[],
  ): Version<F> | undefined =>
    records
      .filter(({ recordId, entry }) => !taken.includes(recordId) && entry?.file !== null)
      .filter((record) => !reference || (record.reference ?? reference) === reference)
      .filter((record) => kind.isSameAward(facts, record))
      .sort((a, b) => kind.likeness(facts, b) - kind.likeness(facts, a))[0];
  const facts = factsOf(award, { opeid, reference, plusDenied: false });
  if (!facts) return null;
  const twin =
    "loan" in facts ? among(LOANS, facts.loan, history.loans) : among(GRANTS, facts.grant, history.grants);
  return twin ? { recordId: twin.recordId, reference: twin.reference } : null;
}

function differences<Key extends string>(
  fields: Record<NoInfer<Key>, FactField>,
  keys: readonly Key[],
  ours: Record<NoInfer<Key>, FactValue>,
  file: Record<NoInfer<Key>, FactValue>,
): Change[] {
  return keys.flatMap((key) => {
    const [field, before, after] = [fields[key], ours[key], file[key]];
    const differs =
      typeof before === "number" && typeof after === "number"
        ? amountsDiffer(before, after)
        : after !== null && before !== after;
    return differs
      ? [{ label: field.label, before: factText(field, before), after: factText(field, after) }]
      : [];
  });
}

/** Where a file newer than the last entry disagrees with an award. `versions` are those of the award's record. */
export function reportedDifferences(
  award: Award,
  versions: readonly (Loan | Grant)[],
): { source: string; changes: Change[] } | null {
  const file = versions.toSorted(byEffect).at(-1);
  const ours = factsOf(award, { opeid: "", reference: null, plusDenied: false });
  if (!file || isEntered(file) || !ours) return null;
  const changes: Change[] = [];
  if ("loan" in ours && "loanType" in file) {
    const keys = ["netAmount", "disbursed", "periodBegin", "periodEnd"] as const;
    // A file can cancel a loan and leave its amounts standing.
    const cancelled = file.status === "CA" ? (["status"] as const) : [];
    changes.push(...differences(LOAN_FIELDS, [...cancelled, ...keys], ours.loan, file));
  } else if ("grant" in ours && "grantType" in file) {
    // TEACH's scheduled amount is the same for everyone.
    const scheduled = file.grantType === "PE" ? (["scheduled"] as const) : [];
    changes.push(...differences(GRANT_FIELDS, [...scheduled, "awarded", "disbursed"], ours.grant, file));
  }
  return changes.length > 0 ? { source: sourceText(file), changes } : null;
}
