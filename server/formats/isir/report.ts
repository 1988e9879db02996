import { UNNAMED_PROGRAM } from "@/rules/values/aid-codes";
import { type AwardYear, awardYearOf } from "@/rules/values/award-year";
import type { Day } from "@/rules/values/day";
import { pickGrantFacts } from "@/rules/values/grant-facts";
import { pickIsirFacts } from "@/rules/values/isir-facts";
import { pickLoanFacts } from "@/rules/values/loan-facts";
import { type OverpaymentList, pickSummaryFacts, type SummaryFacts } from "@/rules/values/summary-facts";
import type { StudentReport } from "../format";
import type { IsirVersion } from "./layout";
import type { IsirRecord } from "./record";

/** A Pell row names no year. It is the ISIR's, unless it was last paid too early even for a summer crossover. */
function pellYear(isirYear: AwardYear, lastPaid: Day | null): AwardYear {
  return lastPaid !== null && lastPaid < `${isirYear - 1}-04-01` ? awardYearOf(lastPaid) : isirYear;
}

function overpaymentsOf({ overpayments, application }: IsirRecord): OverpaymentList {
  const stated = overpayments.flatMap(({ program, status, contact }) =>
    status === null ? [] : [{ program, status, awardYear: null, contact }],
  );
  const items = stated.filter(({ status }) => status !== "N");
  // The match can find one that no row shows, since only five programs have rows.
  if (items.length === 0 && (application.nsldsMatch === "3" || application.nsldsMatch === "4")) {
    items.push({ program: UNNAMED_PROGRAM, status: "Y", awardYear: null, contact: null });
  }
  const covers = stated.length > 0 ? [...stated.map(({ program }) => program), UNNAMED_PROGRAM] : [];
  return { items, covers };
}

/** Provisional independence (Z) is not yet a finding of either kind. */
const DEPENDENCIES: Readonly<Record<string, string>> = { D: "D", X: "D", I: "I", Y: "I" };

function summaryOf({ application, summary }: IsirRecord, awardYear: AwardYear): SummaryFacts {
  const { nsldsMatch, nsldsResult, gradeLevel } = application;
  const dependency = DEPENDENCIES[application.dependency ?? ""] ?? null;
  return pickSummaryFacts({
    ...summary,
    defaulted: summary.defaulted ?? (nsldsMatch === "2" || nsldsMatch === "4" || null),
    noHistory: nsldsResult === "3" || nsldsResult === "4" ? true : nsldsResult === "1" ? false : null,
    ...(gradeLevel === "4"
      ? { graduateYear: awardYear, graduateDependency: dependency }
      : { undergraduateYear: awardYear, undergraduateDependency: dependency }),
  });
}

/** The three-byte level may be zero-padded. */
const level = (code: string | null): string | null => code?.replace(/^0+(?=.)/, "") ?? null;

export function reportOf(record: IsirRecord, { awardYear, name }: IsirVersion): StudentReport {
  const { application, summary } = record;
  const { ssn, firstName, middleName, lastName, suffix, birthDate, transactionNumber } = application;
  return {
    source: "isir",
    effectiveOn: application.processedOn,
    sequence: transactionNumber,
    person: { ssn, firstName, middleName, lastName, suffix, birthDate },
    formerNames: [],
    summary: summaryOf(record, awardYear),
    overpayments: overpaymentsOf(record),
    loans: record.loans.map((loan) => pickLoanFacts({ ...loan, academicLevel: level(loan.academicLevel) })),
    grants: [
      ...record.pell.map((pell) =>
        pickGrantFacts({ ...pell, grantType: "PE", awardYear: pellYear(awardYear, pell.lastDisbursedOn) }),
      ),
      ...record.teach.map((teach) =>
        pickGrantFacts({ ...teach, grantType: "TG", academicLevel: level(teach.academicLevel) }),
      ),
    ],
    isir: {
      awardYear,
      layout: name,
      fafsaUuid: application.fafsaUuid,
      transactionUuid: application.transactionUuid,
      personUuid: application.personUuid,
      transactionNumber,
      facts: pickIsirFacts({
        ...application,
        ...summary,
        firstName: firstName || null,
        middleName: middleName || null,
        lastName: lastName || null,
        suffix: suffix || null,
        ssnLast4: ssn.slice(-4),
      }),
    },
  };
}
