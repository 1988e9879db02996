import type { ReactNode } from "react";
import { type Award, isPlus } from "@/rules/awards/award";
import { awardLines } from "@/rules/awards/changes";
import { CONCERNS } from "@/rules/awards/concerns";
import { noteKindFor, type PrerequisiteKind } from "@/rules/awards/prerequisites";
import { type Day, formatDay } from "@/rules/values/day";
import type { Change } from "@/rules/values/fact-text";
import { referenceText } from "@/rules/values/loan-facts";
import { formatMoment } from "@/rules/values/moment";
import { formatPercent } from "@/rules/values/percent";
import type { AwardFile, AwardHistoryLine } from "@/server/awards";
import { ChangeList } from "../ui/changes";
import { DialogButton } from "../ui/dialog";
import { Card, FactList } from "../ui/layout";
import { Notice } from "../ui/status";
import { type Column, Table, TwoLines } from "../ui/table";
import { FinishReviewsForm } from "./change-forms";
import { Disbursements } from "./disbursements";
import { LimitList } from "./limits";
import { PrerequisiteForm } from "./prerequisite-form";
import { Prerequisites } from "./prerequisites";

const ACTS = { entered: "Entered", changed: "Changed", released: "Released", cancelled: "Cancelled" };

const BOOKED = {
  edits: ["Not until it has a note and a released disbursement", "Yes, by our own edits"],
  department: ["Not until the Department says so", "Yes, by the Department"],
};

const HISTORY: Column<AwardHistoryLine>[] = [
  {
    header: "When",
    nowrap: true,
    cell: ({ recordedAt, by, fileName }) => (
      <TwoLines under={by ?? fileName ?? "Command line"}>{formatMoment(recordedAt)}</TwoLines>
    ),
  },
  {
    header: "What",
    cell: ({ act, changes, warnings, reason }) => (
      <div className="min-w-72 space-y-0.5">
        <p className="font-medium">{ACTS[act]}</p>
        <ChangeList changes={changes} />
        {warnings.map(({ code, message }, at) => (
          <p key={at} className="text-warn">
            Warning overridden: {message} <span className="text-xs">{code}</span>
          </p>
        ))}
        {reason && <p>Reason: {reason}</p>}
      </div>
    ),
  },
];

function kindsFor({ program, loan, borrower }: Award): PrerequisiteKind[] {
  const kinds: (PrerequisiteKind | false)[] = [
    loan !== null && noteKindFor(program),
    loan !== null && !borrower && "entrance-counseling",
    ...(isPlus(program) ? (["credit", "plus-counseling"] as const) : []),
    ...(program === "teach" ? (["teach-agreement", "teach-counseling"] as const) : []),
    program === "unsubsidized" && "plus-denial",
    program === "unsubsidized" && "without-parent-data",
    "enrollment",
    "transfer-check",
  ];
  return kinds.filter((kind) => kind !== false);
}

function factsOf({ award, reference, booked, bookedBy, note }: AwardFile): { label: string; text: string }[] {
  const { loan, feePercent } = award;
  const more: [string, string | false | null | undefined][] = [
    ["Award ID", reference && referenceText(reference)],
    [loan ? "Fee" : "Reduction", feePercent !== null && formatPercent(feePercent)],
    [
      "Promissory note",
      loan &&
        (note
          ? note.expiresOn
            ? `Good through ${formatDay(note.expiresOn)}`
            : "Active, by the ISIR"
          : "None on record"),
    ],
    ["Booked", loan && BOOKED[bookedBy][Number(booked)]],
  ];
  return [...awardLines(award), ...more].flatMap(([label, text]) => (text ? { label, text } : []));
}

function Concerns({
  file: { concerns, reviews },
  mayChange,
}: {
  file: AwardFile;
  mayChange: boolean;
}): ReactNode {
  return concerns.map(({ kind, message }) => {
    const item = reviews.find((each) => each.message === message && each.endedOn === null);
    return (
      <Notice
        key={message}
        tone={item?.reviewedOn ? "plain" : kind === "limit" ? "bad" : "warn"}
        title={CONCERNS[kind]}
      >
        <p>{message}</p>
        {item?.reviewedOn && (
          <p className="text-muted">
            Reviewed {formatDay(item.reviewedOn)} by {item.by ?? "the command line"}: {item.note}
          </p>
        )}
        {item && !item.reviewedOn && mayChange && (
          <DialogButton
            label="Mark as reviewed"
            aria-label={`Mark as reviewed: ${CONCERNS[kind]}`}
            title="Mark as reviewed"
          >
            <FinishReviewsForm reviewIds={[item.id]} />
          </DialogButton>
        )}
      </Notice>
    );
  });
}

export function AwardView({
  file,
  today,
  mayChange,
  reporting,
}: {
  file: AwardFile;
  today: Day;
  mayChange: boolean;
  /** How it stands with the Department. */
  reporting: ReactNode;
}): ReactNode {
  const { id: awardId, award, bounds, reported } = file;
  const kinds = kindsFor(award);
  const lasting: readonly PrerequisiteKind[] = ["direct-note", "plus-note", "entrance-counseling"];
  const recorded = file.prerequisites.filter(
    ({ kind, awardYear, borrowerKey }) =>
      kinds.includes(kind) &&
      (awardYear === award.awardYear || lasting.includes(kind)) &&
      (borrowerKey === null || borrowerKey === award.borrower?.key),
  );
  const periods = [...new Set(award.disbursements.map(({ period }) => period.begin))];
  const differences: Column<Change>[] = [
    { header: "Fact", cell: ({ label }) => label },
    { header: "Entered here", cell: ({ before }) => before },
    { header: reported?.source, cell: ({ after }) => after },
  ];
  return (
    <div className="space-y-4">
      <Concerns file={file} mayChange={mayChange} />
      {!award.other && <Disbursements file={file} today={today} mayChange={mayChange} />}
      {reporting}
      <div className="grid items-start gap-4 lg:grid-cols-[3fr_2fr]">
        <Card title="Terms">
          <FactList facts={factsOf(file)} />
        </Card>
        {bounds.length > 0 && (
          <Card title="Its limits today">
            <LimitList bounds={bounds} />
          </Card>
        )}
      </div>
      {reported && (
        <Card
          title="Where a federal file differs"
          aside={<span className="text-muted">The stricter counts toward limits</span>}
          flush
        >
          <Table label="Differences" columns={differences} rows={reported.changes} />
        </Card>
      )}
      {!award.other && (
        <Prerequisites
          rows={recorded}
          record={
            mayChange && (
              <DialogButton label="Record one" title="Record for this award">
                <PrerequisiteForm kinds={kinds} on={{ awardId, award }} periods={periods} today={today} />
              </DialogButton>
            )
          }
        />
      )}
      <Card title="History" flush>
        <Table label="History" columns={HISTORY} rows={file.history} />
      </Card>
    </div>
  );
}
