import { entryFor } from "../values/code-table";

/** One edit that a response reports. */
export interface EditResult {
  /** Three digits. */
  code: string;
  message: string | null;
  /** The element at fault. */
  field: string;
  /** What the answerer holds instead, after a correction. */
  value: string | null;
}

type Meanings = Readonly<Record<string, string>>;

const PRIMARY: Meanings = {
  "001": "COD does not recognize the mailbox that the file came from.",
  "002": "This school may not report to COD under that routing ID.",
  "003": "COD has had a document with this ID before.",
  "004": "COD does not recognize the sender's routing ID.",
  "006": "The document is dated in the future.",
  "007": "The document has no records.",
  "011": "The SSN, birth date and last name match no FAFSA.",
  "012": "COD knows the student, but the SSN, birth date and last name sent match no FAFSA.",
  "021": "The address is incomplete.",
  "024": "The ISIR's transaction number is not on file for this student.",
  "048": "The school was not eligible on that date.",
  "050": "The disbursement is over 10 days before the loan period, or over 180 days after it.",
  "051": "The disbursement was released too far ahead of its date.",
  "068": "Pell for the year passes 100% across schools.",
  "069": "Another school reports Pell for the same time.",
  "177": "The student is near the lifetime Pell limit.",
  "178": "The student is past the lifetime Pell limit.",
  "201": "The disbursement would pass the lifetime Pell limit.",
  "210": "The file could not be read, or fails the schema.",
  "998": "A value is in the wrong format.",
};

const SECOND_HAND: Meanings = {
  "046": "The academic year's dates are wrong.",
  "059": "The adjustment repeats what is on file.",
  "140": "The fee or rebate percent is wrong for the first disbursement's date.",
  "204": "The program's CIP code is not valid.",
  "205": "The payment period starts outside the award's dates.",
};

const UNCONFIRMED: Meanings = {
  "033": "The award ID is already in use.",
  "034": "This field cannot be changed.",
  "035": "The award ID does not agree with the award.",
  "036": "The borrower's PLUS credit is not approved.",
  "039": "The award is over the annual limit.",
  "041": "The award was lowered below what has been paid.",
  "045": "The award's dates are wrong.",
  "054": "The disbursement's date is near, and it is not released.",
  "055": "The disbursement was reported late.",
  "056": "The sequence number is out of order.",
  "058": "COD has this disbursement already.",
  "060": "The loan has too few disbursements.",
  "061": "The disbursements come to more than the award.",
  "081": "COD has no accepted promissory note.",
  "117": "The disbursements do not add up to the award.",
  "119": "Pending disbursements were cut to fit a lowered award.",
  "157": "The student's awards together are over the annual limit.",
  "996": "A value is not valid.",
};

/** A COD edit in plain words, with how far they can be trusted. */
export function meaningOf(code: string): {
  words: string;
  standing: "primary" | "second-hand" | "unconfirmed" | "unknown";
} {
  const [primary, second, other] = [PRIMARY, SECOND_HAND, UNCONFIRMED].map((table) => entryFor(table, code));
  if (primary) return { words: primary, standing: "primary" };
  if (second) return { words: second, standing: "second-hand" };
  return other
    ? { words: other, standing: "unconfirmed" }
    : {
        words: "AidLedger does not know this edit. Look it up in COD's Technical Reference.",
        standing: "unknown",
      };
}
