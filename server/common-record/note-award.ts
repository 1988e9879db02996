import { differenceLabel, valueText } from "@/rules/common-record/differences";
import { PAPER_STATUSES, papersOf } from "@/rules/common-record/papers";
import { reportOf } from "@/rules/common-record/report";
import { meaningOf } from "@/rules/common-record/results";
import type { SaidAward } from "@/rules/common-record/said";
import { standingOf } from "@/rules/common-record/standing";
import type { Answered, PlacedResult } from "@/rules/common-record/tracking";
import { finding } from "@/rules/edits/catalogue";
import type { Finding } from "@/rules/edits/finding";
import { centsFinding, totalFindings } from "@/rules/edits/report";
import { awardYearOf } from "@/rules/values/award-year";
import type { Day } from "@/rules/values/day";
import type { AwardBook, AwardRow } from "../awards";
import type { DocumentRow } from "../cod";
import { commonRecord, type Envelope, verdictOn } from "../formats";
import type { Context } from "../platform";
import type { Person } from "../students";
import { hasHad, type Named, rowFor, typeOf } from "./named";
import { recordPapers } from "./papers";
import type { Tracker } from "./tracker";

/** A response, as each of its awards needs it. */
export interface Reply {
  envelope: Envelope;
  /** The document of ours that it answers. */
  sent: DocumentRow | undefined;
  /** When it was made, and its day. Neither is ever in the future. */
  at: string;
  on: Day;
}

export interface Noting extends Reply {
  context: Context;
  book: AwardBook;
  tracker: Tracker;
}

export interface Noted {
  result: "changed" | "unchanged" | "rejected";
  findings: Finding[];
}

const UNKNOWN = finding(
  "local-unknown-award",
  "FinancialAwardID",
  "This award matches none of the school's, so nothing was noted. If it is right, enter it and load the response again.",
);

export function told({ code, field, message, number }: PlacedResult, rejected: boolean): Finding {
  const { words, standing } = meaningOf(code);
  const what = `${number === null ? "Edit" : `Disbursement ${number}, edit`} ${code}`;
  const said =
    message && (standing !== "primary" || code === "996") ? `${words} The response says: ${message}` : words;
  return finding(
    rejected ? "local-cod-rejected" : "local-cod-warning",
    field || "Response",
    `${what}: ${said}`,
  );
}

/** The Department's word stands even where it does not add up, so that is only a warning. */
const oddities = (said: SaidAward): Finding[] => {
  const last = [...new Map(said.disbursements.map((each) => [each.number, each])).values()];
  return totalFindings(said.type, { ...said, disbursements: last }, false).map(({ number, ...found }) => ({
    ...found,
    severity: "warning",
  }));
};

function findingsIn({ rejected, rejectedNumbers, results, paper }: Answered, { type }: SaidAward): Finding[] {
  const refused = rejected || rejectedNumbers.length > 0;
  const status = paper === null || paper === "A" ? null : (PAPER_STATUSES[paper] ?? "not accepted");
  return [
    ...results.map((each) =>
      told(each, each.number === null ? rejected : rejectedNumbers.includes(each.number)),
    ),
    ...(refused && results.length === 0
      ? [finding("local-cod-rejected", "Response", "The award is rejected, and the response gives no edit.")]
      : []),
    ...(status
      ? [
          finding(
            "local-cod-warning",
            "Response",
            `The ${type === "TEACH" ? "agreement to serve" : "promissory note"} is ${status}.`,
          ),
        ]
      : []),
  ];
}

function rowAnswered({ book, tracker, sent }: Noting, person: Person, said: SaidAward): AwardRow | undefined {
  const rows = book.packages.rowsOf(person);
  const carried = sent ? rows.filter((row) => tracker.eventIn(row, sent.id, "sent")) : [];
  // A standard response may leave out a loan's ID, and then only a loan without a twin can be told.
  const alike = carried.filter(
    (row) => typeOf(row) === said.type && row.awardYear === (said.awardYear || row.awardYear),
  );
  return (
    rowFor(carried, said) ?? (said.awardId === null && alike.length === 1 ? alike[0] : rowFor(rows, said))
  );
}

/** Adds an answer to an award's exchanges, unless it is there. */
function noteAnswer(
  { context, tracker, envelope, sent, at, on }: Noting,
  row: AwardRow,
  answer: Answered,
): Noted {
  const asked = sent && tracker.eventIn(row, sent.id, "sent");
  const event = {
    documentId: asked?.documentId ?? null,
    at: asked?.at ?? at,
    on,
    responseKey: `${envelope.documentId} ${envelope.createdAt}`,
  };
  const ours = reportOf(row.facts);
  const isNews = !tracker.hasAnswer(row, answer, event);
  if (isNews) tracker.add(row, asked ? answer : { ...answer, ours }, event);
  const { disputes } = standingOf(ours, tracker.tracking(row), [], context.clock.today());
  return {
    result: isNews ? "changed" : "unchanged",
    findings: disputes.map((each) => {
      const [here, there] = [each.ours, each.theirs].map((value) => valueText(each.field, value));
      return finding(
        "local-cod-differs",
        each.field.elements[0],
        `${differenceLabel(each)} is ${here} here, and the Department holds ${there}.`,
      );
    }),
  };
}

/** Notes what a response says of one award. A note or a credit decision can come before any award does. */
export function noteAward(
  noting: Noting,
  person: Person | null,
  { entry }: Named,
  { node, said }: Named["awards"][number],
): Noted {
  const { context, book, envelope, at, on } = noting;
  const odd = centsFinding(said);
  if (odd) return { result: "rejected", findings: [odd] };
  const above = [verdictOn(entry.attended), verdictOn(entry.school), envelope.verdict];
  const answer = {
    ...commonRecord.answerIn(node, entry.student, said, above),
    type: envelope.verdict?.type ?? null,
    ours: null,
    madeAt: at,
  };
  const findings = [...findingsIn(answer, said), ...oddities(said)];
  if (!person) return { result: "rejected", findings };

  const row = rowAnswered(noting, person, said);
  const named = said.borrower && context.vault.hash(said.borrower.ssn);
  const borrowerKey = row
    ? (row.facts.borrower?.key ?? null)
    : named && !hasHad(person, named)
      ? named
      : null;
  const awardYear = row?.awardYear ?? (said.awardYear || awardYearOf(on));
  const papers = papersOf(commonRecord.papersIn(node), { type: said.type, awardYear, borrowerKey, day: on });
  if (!row && papers.length === 0) return { result: "rejected", findings: [UNKNOWN, ...findings] };
  const recorded = recordPapers(book, person, papers) > 0;
  const noted: Noted = row ? noteAnswer(noting, row, answer) : { result: "unchanged", findings: [] };
  if (!row && said.amount !== null)
    findings.push({
      ...UNKNOWN,
      severity: "warning",
      message: "This award matches none of the school's, so only its papers were noted.",
    });
  return { result: recorded ? "changed" : noted.result, findings: [...findings, ...noted.findings] };
}
