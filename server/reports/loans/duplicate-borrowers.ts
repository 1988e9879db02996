import { periodText } from "@/rules/awards/changes";
import { DUPLICATE_CAUSES } from "@/rules/awards/duplicates";
import { loanType } from "@/rules/values/loan-types";
import { formatCount } from "@/rules/values/money";
import { isSameSchool } from "@/rules/values/opeid";
import { allSchools } from "../../access";
import { defineReport } from "../define";
import { awardYearParameter } from "../parameters";
import { findOverlapping, type Overlapping } from "./overlapping";
import { byName, studentCount } from "./people";

type Line = Overlapping & { schoolName: string | null };

export const DUPLICATE_BORROWERS = defineReport({
  title: "Duplicate borrowers",
  description: "Students with Direct Loans for the same time at two schools, or two of one type here",
  empty: {
    title: "No student's loans overlap",
    text: "Another school's loans are known only once they are in the aid history, so load the newest federal files first.",
  },
  parameters: { award_year: awardYearParameter("The year in which the loans overlap", "working-year") },
  find: async (context, { award_year: year }) => byName(context, await findOverlapping(context, year)),
  async fill({ db }, found): Promise<Line[]> {
    const schools = await allSchools(db.read);
    const schoolOf = (code: string): (typeof schools)[number] | undefined =>
      schools.find(({ opeid }) => opeid === code) ?? schools.find(({ opeid }) => isSameSchool(opeid, code));
    return found.map((loan) => ({ ...loan, schoolName: schoolOf(loan.schoolCode)?.name ?? null }));
  },
  totals: (found) => [studentCount(found), { label: "Loans", value: formatCount(found.length) }],
  columns: [
    {
      key: "cause",
      label: "Why listed",
      value: ({ causes }) => causes.join(" "),
      words: ({ causes }) => causes.map((cause) => DUPLICATE_CAUSES[cause]).join(". "),
    },
    { key: "award", label: "Award number", kind: "number", value: (line) => line.awardId, fileOnly: true },
    {
      key: "loan_type",
      label: "Loan",
      value: (line) => line.loanType,
      words: (line) => `${line.loanType}, ${loanType(line.loanType).name}`,
      under: ({ parent }) => parent && `Borrowed by ${parent}`,
      award: (line) => line.awardId,
    },
    { key: "parent", label: "Parent", value: (line) => line.parent, fileOnly: true },
    {
      key: "school",
      label: "School",
      value: (line) => line.schoolCode,
      words: (line) => line.schoolName ?? "Another school",
      under: (line) => `OPEID ${line.schoolCode}`,
    },
    { key: "school_name", label: "School name", value: (line) => line.schoolName, fileOnly: true },
    {
      key: "period_begin",
      label: "Loan period",
      kind: "day",
      value: (line) => line.period.begin,
      words: (line) => periodText(line.period),
      under: ({ academicYear: year, period }) =>
        year && periodText(year) !== periodText(period) ? `Academic year ${periodText(year)}` : null,
    },
    {
      key: "period_end",
      label: "Period ends",
      kind: "day",
      value: (line) => line.period.end,
      fileOnly: true,
    },
    {
      key: "academic_year_begin",
      label: "Academic year begins",
      kind: "day",
      value: (line) => line.academicYear?.begin ?? null,
      fileOnly: true,
    },
    {
      key: "academic_year_end",
      label: "Academic year ends",
      kind: "day",
      value: (line) => line.academicYear?.end ?? null,
      fileOnly: true,
    },
    { key: "amount", label: "Amount", kind: "money", value: (line) => line.amount },
    { key: "disbursed", label: "Disbursed", kind: "money", value: (line) => line.disbursed },
  ],
});
