export interface TableColumn {
  name: string;
  required: boolean;
  /** What goes in it, for the upload page and the template. */
  holds: string;
}

const required = (name: string, holds: string): TableColumn => ({ name, required: true, holds });
const optional = (name: string, holds: string): TableColumn => ({ name, required: false, holds });

const STUDENT = [
  required("ssn", "Nine digits, with or without dashes"),
  required("first_name", "Blank if the student has none"),
  required("last_name", "Blank if the student has none"),
  required("birth_date", "With a four-digit year"),
];

const AWARD_YEAR = required("award_year", "Such as 2026-27");

const STATEMENT = [
  required("statement_month", "Such as 2026-09"),
  required("program", "direct-loan, pell or teach"),
  AWARD_YEAR,
];

/** The spreadsheets that can be loaded, by kind. */
export const TABLES = {
  overpayments: [
    ...STUDENT,
    required("type", "PE Pell, SE FSEOG, TG TEACH, IA Iraq and Afghanistan, PK Perkins, AG or SG"),
    required("award_year", "Such as 2026-27"),
    required("disbursement_date", "With the student and type, this tells one overpayment from another"),
    required("amount", "Dollars"),
    required("status", "Y owed, S satisfactory arrangement, R repaid, F fraud"),
    optional("notified_date", "When the notice was sent"),
    optional("repaid_date", "Only with status R"),
    optional("source", "SCH the school (if blank), TRF transferred, EDR the Department"),
    optional("cause", "overaward, ineligible, withdrawal, tolerance or school-error"),
    optional("remaining_balance", "Y if the amount is what is left of a larger debt"),
    optional("determined_date", "When the school found it. If blank, the earliest date given, or today"),
    optional("reported_date", "When NSLDS was told of this status"),
    optional("arranged_date", "When the arrangement was made"),
    optional("referred_date", "Only with source TRF or EDR"),
  ],
  enrollment: [
    ...STUDENT,
    required(
      "status",
      "F, Q, H, L, A on leave, G graduated, W withdrawn, D died, X never attended, Z no record",
    ),
    required("status_effective", "The day on which that status first held. A new term does not move it"),
    required("anticipated_completion", "Needed while enrolled. For G, the effective date or blank"),
    required("cip_code", "Such as 11.0701. For a student in no program, leave every program column blank"),
    required("cip_year", "Such as 2020"),
    required("credential_level", "01 certificate, 02 associate, 03 bachelor, 04 to 08 higher, 99 none"),
    required("program_length", "As published, such as 4 or 1.5"),
    required("program_length_unit", "Y years, M months or W weeks"),
    required("program_begin", "The first day that the student ever attended the program"),
    required("program_status", "The same codes as status"),
    required("program_status_effective", "The day on which the program's status first held"),
    optional("student_id", "Kept for a student who has none yet"),
    optional("location", "The eight-digit OPEID of the location attended"),
    optional(
      "weeks_in_year",
      "Weeks in the academic year, needed with M or W unless the catalogue has the program",
    ),
    optional("special_program", "N (if blank), A, B, P, T or U"),
    optional("determined_date", "When the school found out about a change. Its deadline counts from then"),
    optional("directory_block", "Y or N, for the Clearinghouse file"),
  ],
  awards: [
    ...STUDENT,
    required("program", "pell, subsidized, unsubsidized, parent-plus, grad-plus, teach, fseog or other"),
    required("award_year", "Such as 2026-27"),
    required("amount", "Dollars"),
    required("grade_level", "0 or 1 first year, 2 to 5 later years, 6 or 7 graduate"),
    required("period_begin", "If blank, the school's usual first day"),
    required("period_end", "If blank, the school's usual last day"),
    required("cost_of_attendance", "For the period. For Pell, for a full year at full time"),
    optional("academic_year_begin", "If blank, the school's, or with no defaults the period's"),
    optional("academic_year_end", "Likewise"),
    optional("other_aid", "Aid for the period that is not entered here as an award"),
    optional("credits", "In each payment period. If blank, full time"),
    optional("borrower_ssn", "For parent-plus, the parent's"),
    optional("borrower_first_name", "For parent-plus"),
    optional("borrower_last_name", "For parent-plus"),
    optional("borrower_birth_date", "For parent-plus"),
    optional("borrower_citizenship", "For parent-plus: citizen or eligible-noncitizen"),
    optional("borrower_default", "Y if the parent is in default"),
    optional("requested", "For PLUS, the amount asked for"),
    optional(
      "coursework",
      "program (if blank), professional, teacher-certification, undergraduate-preparatory or graduate-preparatory",
    ),
    optional(
      "exception",
      "Y for a continuing borrower who keeps the limits from before July 2026. If blank, as the ISIR says",
    ),
    optional("proration", "For a loan in less than an academic year: short-program or final-period"),
    optional("proration_hours", "The credits or hours in that program or period"),
    optional("proration_weeks", "The weeks in a short program"),
    optional("health", "For a health profession's extra unsubsidized: higher or lower"),
    optional("health_months", "The months in its academic year, 9 (if blank) to 12"),
    optional(
      "calendar",
      "If not the school's: semester, trimester, quarter, nonstandard, clock-hour or non-term",
    ),
    optional("formula", "The Pell formula, if not the school's"),
    optional("full_time_credits", "In a term, if not the school's"),
    optional("weeks_in_year", "If not the school's"),
    optional("hours_in_year", "Credits or hours in the academic year, if not the school's"),
    optional("other_name", "For other: its name"),
    optional("other_kind", "For other: grant (if blank), work-study, loan or resource"),
    optional("reason", "Why any warning is overridden"),
  ],
  "work-study": [
    ...STUDENT,
    required("calendar_year", "The year in which the wages were paid, as on the W-2"),
    required("award_year", "Such as 2026-27. Blank to report the calendar year whole"),
    required(
      "earnings",
      "Dollars: the total for the period, which replaces any earlier total. 0 takes it back",
    ),
    required("transaction_number", "The ISIR on which the student was paid. If blank, the latest"),
    optional("citizenship", "1 citizen or national, 2 eligible noncitizen. If blank, the FAFSA decides"),
  ],
  cash: [
    required("date", "The day the cash arrived, or was sent back"),
    required("program", "direct-loan, pell, teach or campus-based"),
    AWARD_YEAR,
    required("kind", "drawdown, return or adjustment"),
    required("amount", "Dollars. Only an adjustment can be negative"),
    required("reference", "The control or check number. It tells two like rows apart"),
  ],
  "student-accounts": [
    ...STUDENT,
    required("program", "direct-loan, pell, teach or campus-based, or an award's own, such as subsidized"),
    AWARD_YEAR,
    required("date", "The day the student's account was credited"),
    required("net_amount", "Dollars after fees. Negative for money taken back"),
    optional("award_id", "Whole, or its last twelve characters"),
    optional("disbursement_number", "With the award ID, it leaves the match in no doubt"),
  ],
  "cash-summary": [
    ...STATEMENT,
    required("beginning_balance", "Dollars"),
    required("receipts", "Drawdowns and their adjustments"),
    required("returned", "Without a sign"),
    required("booked", "Net of fees"),
    required("booked_adjustments", "Negative where they lower what was paid"),
    required("ending_balance", "It must follow from the lines above"),
    required("unbooked", "All that is unbooked at the month's end"),
    required("adjusted_ending_balance", "The ending balance less what is unbooked"),
  ],
  "cash-detail": [
    ...STATEMENT,
    required("date", "As on the statement"),
    required("kind", "drawdown, return or adjustment"),
    required("amount", "Dollars. A return has no sign"),
    required("reference", "The control or check number"),
  ],
  "loan-detail": [
    ...STATEMENT,
    required("disbursement_number", "From 1"),
    required("type", "disbursement or adjustment"),
    required("date", "As on the statement"),
    required("net_amount", "Dollars after fees. For an adjustment, the change"),
    required("status", "booked or unbooked. Each statement lists all that is still unbooked"),
    optional("award_id", "Needed for a loan. Whole, it also says whose the line is"),
    optional("ssn", "Or else ssn_last4, with the name and birth date"),
    ...["ssn_last4", "first_name", "last_name", "birth_date"].map((name) =>
      optional(name, "Says whose it is, without an SSN"),
    ),
    ...["gross_amount", "fee", "booked_date"].map((name) => optional(name, "Not read")),
  ],
  cip: [
    required("cip_code", "Such as 11.0701. Shorter codes name groups, and are passed over"),
    required("cip_title", "The program's title"),
    required("action", "A code that was deleted or moved from is not taken"),
    ...["cip_family", "text_change", "cip_definition", "cross_references", "examples"].map((name) =>
      optional(name, "Not read"),
    ),
  ],
} as const satisfies Record<string, readonly TableColumn[]>;

export type TableKind = keyof typeof TABLES;

export const CASH_TABLES = [
  "cash",
  "student-accounts",
  "cash-summary",
  "cash-detail",
  "loan-detail",
] as const;
export type CashTable = (typeof CASH_TABLES)[number];

export const isTableKind = (kind: string | null): kind is TableKind =>
  kind !== null && Object.hasOwn(TABLES, kind);
