import { entryFor } from "../values/code-table";

const CHECK_ISIR =
  "Compare the student's SSN and birth date with their ISIR, and correct whichever is wrong.";
const CHECK_ROUTING = "Check the school's routing ID with the Department, then send it again.";
const CHECK_VALUE = "Correct the value named, then send it again.";

/** Every edit of the Campus-Based Common Record, in our own words: what went wrong, and what to do. */
const REJECTIONS = {
  "001": ["The sender may not send work-study from that mailbox.", "Send it again from the right mailbox."],
  "002": ["The Department does not know the reporting school.", CHECK_ROUTING],
  "003": ["The document's ID had been used before.", "If the first one was not accepted, send it again."],
  "004": ["The Department does not know the sender.", CHECK_ROUTING],
  "006": ["The document was dated in the future.", "Check this server's date, then send it again."],
  "007": ["The document held no earnings.", "Send it again."],
  "011": ["No FAFSA for that award year has this SSN and birth date.", CHECK_ISIR],
  "012": ["The student's identifiers, or the change to them, match no FAFSA.", CHECK_ISIR],
  "014": [
    "The student's citizenship is not confirmed as eligible.",
    "If the school holds proof, give the citizenship on this record.",
  ],
  "020": ["The student has neither a first nor a last name.", "Correct the name, then send it again."],
  "021": [
    "The Department has no complete address for the student.",
    "Have the FAFSA's address corrected, load the new ISIR, then send it again.",
  ],
  "024": [
    "The student has no ISIR with that transaction number.",
    "Give the transaction on which they were paid.",
  ],
  "034": ["The attended school is not one that the reporting school reports for.", CHECK_ROUTING],
  "100": ["The sender may not report for this school.", CHECK_ROUTING],
  "210": [
    "The document did not fit the Department's schema.",
    "Have an admin load the Department's XSD, then send it again.",
  ],
  "218": ["The document did not name its software and version.", "Send it again."],
  "300": [
    "The Department holds this calendar year under the other reporting method.",
    "Report those earnings as $0 first, or keep to that method.",
  ],
  "301": ["The earnings came after the year's deadline.", "Nothing more can be sent for that year."],
  "994": ["A required value was missing.", CHECK_VALUE],
  "996": ["A value is not one that the Department allows.", CHECK_VALUE],
  "998": ["A value is not in the form that the Department asks for.", CHECK_VALUE],
} as const;

export function rejectionWords(code: string): { means: string; remedy: string } {
  const [means, remedy] = entryFor(REJECTIONS, code) ?? [
    "The Department gave a reason that is not in our list.",
    "Look the record up on the COD website.",
  ];
  return { means, remedy };
}
