import { entryFor } from "./code-table";

export type StatusGroup =
  | "in-school"
  | "open"
  | "bankruptcy"
  | "default"
  | "default-arranged"
  | "fraud"
  | "consolidated"
  | "closed"
  | "disability"
  | "death";

export interface LoanStatus {
  meaning: string;
  group: StatusGroup;
}

/** Meanings and the default set are second-hand. A leading D does not mean default: see DA, DE, DI. */
const BY_GROUP: Readonly<Record<StatusGroup, Record<string, string>>> = {
  "in-school": { IA: "originated", ID: "in school or grace" },
  open: {
    IG: "in grace",
    IM: "in military grace",
    IP: "in grace after deferment",
    RP: "in repayment",
    DA: "deferred",
    FB: "in forbearance",
    AL: "abandoned",
    UA: "uninsured for now",
    UB: "uninsured for now, default claim denied",
    UC: "uninsured for good",
    UD: "uninsured for good, default claim denied",
    UI: "uninsured",
  },
  bankruptcy: { BK: "bankruptcy pending" },
  default: {
    DF: "in default",
    DU: "in default, unresolved",
    DL: "in default, in litigation",
    DB: "in default, chapter 13 bankruptcy pending",
    DO: "in default, other bankruptcy pending",
    DZ: "in default, payments lapsed",
    DT: "in default, collection ended",
    DW: "in default, written off",
  },
  "default-arranged": { DX: "in default, six payments made", XD: "in default, six payments made" },
  fraud: { FR: "obtained by fraud" },
  consolidated: {
    PC: "paid by consolidation",
    PN: "paid by consolidation",
    DN: "defaulted, then consolidated",
  },
  closed: {
    PF: "paid in full",
    PM: "presumed paid",
    RF: "refinanced",
    CA: "cancelled",
    AE: "transferred",
    DP: "defaulted, then paid",
    DC: "defaulted, then settled",
    DR: "defaulted, then rolled into another loan",
    BC: "discharged in bankruptcy",
    DK: "defaulted, then discharged in chapter 13",
    OD: "defaulted, then discharged in bankruptcy",
    CS: "discharged, school closed",
    FC: "discharged, false certification",
    PZ: "discharged, the student died",
    FX: "obtained by fraud, repaid",
  },
  disability: {
    DI: "discharged for disability",
    DS: "defaulted, then discharged for disability",
    PD: "discharged for permanent disability",
    VA: "discharged for a veteran's disability",
  },
  death: { DE: "discharged for death", DD: "defaulted, then discharged for death" },
};

const STATUSES: Readonly<Record<string, LoanStatus>> = Object.fromEntries(
  (Object.keys(BY_GROUP) as StatusGroup[]).flatMap((group) =>
    Object.entries(BY_GROUP[group]).map(([code, meaning]) => [code, { meaning, group }]),
  ),
);

/** An unknown status is taken as open, so that the loan still counts. */
const UNKNOWN: LoanStatus = { meaning: "a status not in our list", group: "open" };
const UNREPORTED: LoanStatus = { meaning: "status not reported", group: "open" };

export function loanStatus(code: string | null): LoanStatus {
  return code === null ? UNREPORTED : (entryFor(STATUSES, code) ?? UNKNOWN);
}

export function isKnownLoanStatus(code: string): boolean {
  return loanStatus(code) !== UNKNOWN;
}

export function formatLoanStatus(code: string | null): string {
  return code === null ? "Not reported" : `${code}, ${loanStatus(code).meaning}`;
}

const CLOSED: ReadonlySet<StatusGroup> = new Set(["consolidated", "closed", "disability", "death"]);

export function isClosed(code: string | null): boolean {
  return CLOSED.has(loanStatus(code).group);
}
