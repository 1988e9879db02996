import type { CodeTable } from "./code-table";

export const DEPENDENCY_MODELS: CodeTable = {
  D: "dependent",
  I: "independent",
  Z: "provisionally independent",
  X: "dependent, rejected",
  Y: "independent, rejected",
};

/** Second-hand: the order of the FAFSA's answers. */
export const GRADE_LEVELS: CodeTable = {
  1: "first year",
  2: "second year",
  3: "other undergraduate",
  4: "graduate or professional",
};

export const VERIFICATION_SELECTIONS: CodeTable = {
  Y: "selected",
  N: "not selected",
  "*": "selected on a later transaction",
};

export const NSLDS_RESULTS: CodeTable = {
  1: "history sent",
  2: "SSN matched, but not the name or birth date",
  3: "SSN not known to NSLDS",
  4: "matched, with no history to send",
  5: "real-time transaction, not sent",
};

export const NSLDS_MATCHES: CodeTable = {
  1: "no default or overpayment",
  2: "default",
  3: "overpayment",
  4: "default and overpayment",
  5: "real-time transaction",
  7: "matched without data",
  8: "not sent",
};

const CONTRIBUTORS = [
  { who: "student", tax: "A", ssa: 2, missing: ["7", "9"], overAgi: "8", consent: "10", unsigned: "12" },
  { who: "spouse", tax: "C", ssa: 19, missing: ["23"], overAgi: "24", consent: "25", unsigned: "27" },
  { who: "parent", tax: "E", ssa: 28, missing: ["34"], overAgi: "35", consent: "36", unsigned: "38" },
  {
    who: "parent's partner",
    tax: "F",
    ssa: 39,
    missing: ["43"],
    overAgi: "44",
    consent: "45",
    unsigned: "47",
  },
];

/** A to F and 1 to 5 are second-hand. Higher numbers are inferred from test records, and say so. */
export const REJECT_CODES: CodeTable = Object.fromEntries(
  [
    ["1", "provisionally independent"],
    ["B", "student's family size is very large"],
    ["D", "parent's family size is very large"],
    ["14", "unsubsidized loan asked for without parent data"],
    ...CONTRIBUTORS.flatMap(({ who, tax, ssa, missing, overAgi, consent, unsigned }) => [
      [tax, `${who}'s tax is high for the income`],
      ...["SSN", "name", "birth date"].map((what, at) => [
        String(ssa + at),
        `${who}'s ${what} does not match Social Security`,
      ]),
      [String(ssa + 3), `Social Security lists the ${who} as deceased`],
      ...missing.map((code) => [code, `${who}'s answers are missing`]),
      [overAgi, `${who}'s tax is at or over the income`],
      [consent, `${who} gave no consent`],
      [unsigned, `${who} did not sign`],
    ]),
  ].map(([code = "", meaning = ""]) => [
    code,
    Number(code) > 5 ? `${meaning} (meaning unconfirmed)` : meaning,
  ]),
);

export const POSTSCREENING_REASONS: CodeTable = {
  "01": "default began",
  "02": "overpayment began",
  "03": "default cleared",
  "04": "overpayment cleared",
  "05": "Direct Loan note changed",
  "06": "disability discharge began",
  "07": "disability discharge ended",
  "08": "school closed",
  "09": "over the subsidized limit",
  "10": "over the combined limit",
  "11": "no longer over the subsidized limit",
  "12": "no longer over the combined limit",
  "14": "bankruptcy",
  "15": "PLUS note changed",
  "16": "Graduate PLUS note changed",
  "17": "fraud conviction",
  "18": "fraud cleared",
  "19": "TEACH Grant became a loan",
  "20": "Pell limit reached",
  "21": "no longer at the Pell limit",
  "22": "near the Pell limit",
  "23": "no longer near the Pell limit",
  "24": "unusual enrollment flag changed",
  "25": "subsidized usage flag changed",
  "26": "subsidy status changed",
  "27": "subsidized usage period fell",
  "28": "near the lifetime loan cap",
  "29": "over the lifetime loan cap",
  "30": "lifetime loan cap cleared",
  "31": "near the parent PLUS cap",
  "32": "over the parent PLUS cap",
  "33": "parent PLUS cap cleared",
  "34": "loan limit exception changed",
  "35": "over the graduate or professional cap",
  "36": "near the lifetime loan cap",
  "37": "over the lifetime loan cap",
  "38": "near the parent PLUS cap",
  "39": "over the parent PLUS cap",
  "99": "other",
};
