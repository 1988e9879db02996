import { AWARD_PROGRAMS, standing } from "@/rules/awards/award";
import { noteFor, PREREQUISITES } from "@/rules/awards/prerequisites";
import { RECORD_STATES, type RecordState } from "@/rules/common-record/standing";
import { formatAwardYear } from "@/rules/values/award-year";
import { type Day, daysBetween, formatDay } from "@/rules/values/day";
import { formatCount } from "@/rules/values/money";
import { keptTracking, standingFrom } from "../../awards";
import type { Context } from "../../platform";
import { defineReport } from "../define";
import { awardYearParameter } from "../parameters";
import { settingsOf } from "./settings";
import { findUnbooked, type Unbooked } from "./unbooked";

/** Ours: it marks a long wait, and is no federal deadline. */
const WARNING_DAYS = 30;

const MISSING = {
  note: "Promissory note",
  disbursement: "Disbursement",
  "note-and-disbursement": "Note and disbursement",
  loan: "Loan",
} as const;

type Line = Unbooked & {
  missing: keyof typeof MISSING;
  days: number;
  firstOn: Day | null;
  reporting: RecordState | null;
};

async function fill(context: Context, found: readonly Unbooked[]): Promise<Line[]> {
  const [today, loans] = [context.clock.today(), found.flatMap(({ loan }) => loan ?? [])];
  const settings = await settingsOf(context, loans);
  const kept = await keptTracking(context.db.read, [...settings.keys()]);
  return found.map((each): Line => {
    const [days, own] = [daysBetween(each.since, today), each.loan && settings.get(each.loan.awardId)];
    if (!each.loan || !own) return { ...each, days, missing: "loan", firstOn: null, reporting: null };
    const note = noteFor(own.award, own.setting);
    // Nothing can be paid on a note that has expired.
    const unpaid = note && (note.expiresOn ?? today) >= today ? "disbursement" : "note-and-disbursement";
    return {
      ...each,
      days,
      missing: each.loan.paid > 0 ? "note" : unpaid,
      firstOn:
        standing(own.award)
          .map(({ date }) => date)
          .sort()[0] ?? null,
      reporting: standingFrom(own.award, kept.get(each.loan.awardId), today).state,
    };
  });
}

export const THIRTY_DAY_WARNING = defineReport({
  title: "30-day warning",
  description: "Loans that cannot book for want of a note or a disbursement, and notes with no loan",
  empty: {
    title: "Nothing is waiting to book",
    text: "A loan is listed until it has a promissory note and a released disbursement. A note is listed until it has a loan.",
  },
  parameters: { award_year: awardYearParameter("The award year of the loan or note", "every-year") },
  find: (context, { award_year: year }) => findUnbooked(context, year),
  fill,
  totals(found, { clock }) {
    const [today, loans] = [clock.today(), found.filter(({ loan }) => loan).length];
    const long = found.filter(({ since }) => daysBetween(since, today) >= WARNING_DAYS);
    return [
      { label: "Loans", value: formatCount(loans) },
      { label: "Notes with no loan", value: formatCount(found.length - loans) },
      { label: `Waiting ${WARNING_DAYS} days or more`, value: formatCount(long.length) },
    ];
  },
  columns: [
    {
      key: "award",
      label: "Award number",
      kind: "number",
      value: ({ loan }) => loan?.awardId ?? null,
      fileOnly: true,
    },
    {
      key: "award_id_ending",
      label: "Award ID ending",
      value: ({ loan }) => loan?.reference ?? null,
      fileOnly: true,
    },
    {
      key: "program",
      label: "Loan or note",
      value: ({ loan }) => loan?.program ?? null,
      words: (line) => (line.loan ? AWARD_PROGRAMS[line.loan.program] : PREREQUISITES[line.note.kind]),
      under: (line) => formatAwardYear(line.awardYear),
      award: ({ loan }) => loan?.awardId ?? null,
    },
    { key: "note_type", label: "Note", value: ({ note }) => note?.kind ?? null, fileOnly: true },
    {
      key: "award_year",
      label: "Award year",
      value: (line) => formatAwardYear(line.awardYear),
      fileOnly: true,
    },
    {
      key: "missing",
      label: "Missing",
      value: (line) => line.missing,
      words: (line) => MISSING[line.missing],
    },
    { key: "waiting_since", label: "Since", kind: "day", value: (line) => line.since, fileOnly: true },
    {
      key: "days_waiting",
      label: "Waiting",
      kind: "number",
      value: (line) => line.days,
      words: ({ days }) => `${formatCount(days)} ${days === 1 ? "day" : "days"}`,
      under: ({ loan, since }) => `${loan ? "Entered" : "Signed"} ${formatDay(since)}`,
      tone: ({ days }) => (days >= WARNING_DAYS ? "warn" : "plain"),
    },
    {
      key: "first_disbursement_date",
      label: "First disbursement",
      kind: "day",
      value: (line) => line.firstOn,
    },
    {
      key: "reporting_status",
      label: "With COD",
      value: (line) => line.reporting,
      words: ({ reporting }) => reporting && RECORD_STATES[reporting],
    },
    { key: "amount", label: "Amount", kind: "money", value: ({ loan }) => loan?.amount ?? null },
    {
      key: "released",
      label: "Released",
      kind: "money",
      value: ({ loan }) => loan?.paid ?? null,
      fileOnly: true,
    },
  ],
});
