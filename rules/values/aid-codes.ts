import { type CodeTable, entryFor } from "./code-table";

/** Our own code, for an ISIR that reports an overpayment and leaves out its program. */
export const UNNAMED_PROGRAM = "--";

/** Grants, and the two campus programs that appear only as overpayments. */
export const PROGRAM_NAMES: CodeTable = {
  PE: "Pell Grant",
  TG: "TEACH Grant",
  IA: "Iraq and Afghanistan Service Grant",
  AG: "Academic Competitiveness Grant",
  SG: "SMART Grant",
  SE: "FSEOG",
  PK: "Perkins Loan",
  [UNNAMED_PROGRAM]: "A program that the source does not name",
};

export function programName(code: string): string {
  return entryFor(PROGRAM_NAMES, code) ?? `Program ${code}`;
}

export const OVERPAYMENT_STATUSES: CodeTable = {
  Y: "owed",
  S: "satisfactory arrangement",
  D: "deferred",
  F: "fraud",
  R: "repaid",
  N: "none",
};

export const DISCHARGES: CodeTable = {
  D: "death",
  C: "conditional, for disability",
  P: "permanent, for disability",
  M: "both permanent and conditional",
  N: "none",
};

export const UNUSUAL_ENROLLMENT: CodeTable = { N: "no problem", 2: "possible problem", 3: "questionable" };

export const LIMIT_FLAGS: CodeTable = {
  N: "no problem",
  H: "high",
  C: "close to or at the limit",
  E: "over the limit",
  R: "over the limit, reaffirmed",
};

export const NOTE_STATUSES: CodeTable = {
  A: "active",
  C: "closed",
  I: "inactive",
  E: "inactive, endorsed",
  N: "none",
};

export const ACADEMIC_LEVELS: CodeTable = {
  0: "first year",
  1: "first year",
  2: "second year",
  3: "third year",
  4: "fourth year",
  5: "fifth year or later",
  6: "first-year graduate",
  7: "continuing graduate",
  A: "first-year graduate",
  B: "second-year graduate",
  C: "third-year graduate",
  D: "graduate, past the third year",
  G: "graduate",
  M: "not available",
  N: "not applicable",
};

export function isGraduateLevel(level: string | null): boolean {
  return level !== null && /^[ABCDG67]$/.test(level);
}

export const CONTACT_TYPES: CodeTable = {
  SCH: "the school",
  LEN: "the lender",
  LNS: "the lender's servicer",
  GA: "the guarantor or federal servicer",
  DLS: "the Direct Loan servicer",
  EDR: "a regional office of the Department of Education",
  RDS: "the Department of Education",
  DDP: "the disability discharge servicer",
};

export const EXTRA_UNSUBSIDIZED: CodeTable = {
  P: "parent denied PLUS",
  H: "health professions",
  B: "PLUS denial and health professions",
  N: "none",
};

export const SUBSIDY_STATUSES: CodeTable = { L: "lost", R: "reinstated", N: "not applicable" };
