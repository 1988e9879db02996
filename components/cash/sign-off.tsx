import type { ReactNode } from "react";
import { formatMoment } from "@/rules/values/moment";
import { formatCount, sum } from "@/rules/values/money";
import { formatMonth } from "@/rules/values/month";
import type { MonthView, Reconciliation, Signature } from "@/server/cash";
import { DialogButton } from "../ui/dialog";
import { Notice } from "../ui/status";
import { SendBackForm, SignForm } from "./sign-forms";

export function Signed({ as, by }: { as: string; by: Signature | null }): ReactNode {
  return (
    by && (
      <p>
        {as} by <span className="font-medium">{by.name}</span>, {formatMoment(by.at)}.
        {by.note && ` “${by.note}”`}
      </p>
    )
  );
}

function stepsLeft({ state, month }: MonthView, { department, counts }: Reconciliation): string[] {
  const bare = sum(counts, (each) => (each.state === "open" ? each.count - each.noted : 0));
  return [
    state === "running" && `Wait until ${formatMonth(month)} is over.`,
    !department && "Load or type in the Department's cash summary.",
    bare > 0 &&
      `Give ${bare === 1 ? "one exception" : `${formatCount(bare)} exceptions`} a note and an owner.`,
  ].filter((step) => step !== false);
}

/** Where the month's signing stands, with its next step. `userId` is given for someone who may sign. */
export function SignOff({
  view,
  reconciliation,
  userId,
}: {
  view: MonthView;
  reconciliation: Reconciliation;
  userId: number | null;
}): ReactNode {
  const { prepared, approved, sentBackFor, stamp, counts } = reconciliation;
  const [book, name] = [
    { program: view.program, awardYear: view.awardYear, month: view.month },
    formatMonth(view.month),
  ];
  const open = sum(counts, ({ state, count }) => (state === "open" ? count : 0));
  const carries =
    open > 0 &&
    ` ${open === 1 ? "One open exception carries" : `${formatCount(open)} open exceptions carry`} into the next month.`;
  if (approved)
    return (
      <Notice tone="good" role="status" title={`${name} is closed, and cannot change`}>
        <Signed as="Prepared" by={prepared} />
        <Signed as="Approved" by={approved} />
      </Notice>
    );
  if (prepared)
    return (
      <Notice
        tone="warn"
        role="status"
        title={prepared.userId === userId ? "Someone else must now approve it" : "It is ready to approve"}
      >
        <Signed as="Prepared" by={prepared} />
        {userId && (
          <p className="flex flex-wrap gap-2 pt-1">
            {prepared.userId !== userId && (
              <DialogButton look="primary" label="Approve" title={`Approve ${name}`}>
                <SignForm step="approve" book={book} stamp={stamp}>
                  This closes the month for good. Any later correction lands in the open month.{carries}
                </SignForm>
              </DialogButton>
            )}
            <DialogButton label="Send back" title={`Send ${name} back`}>
              <SendBackForm book={book} />
            </DialogButton>
          </p>
        )}
      </Notice>
    );
  const left = stepsLeft(view, reconciliation);
  return (
    <Notice
      tone={sentBackFor ? "warn" : "plain"}
      role="status"
      title={left.length > 0 ? "Before it can be prepared" : "It is ready to prepare"}
    >
      {sentBackFor && <p>Sent back: {sentBackFor}</p>}
      {left.length > 0 && <p>{left.join(" ")}</p>}
      {userId && left.length === 0 && (
        <p className="pt-1">
          <DialogButton look="primary" label="Prepare" title={`Prepare ${name}`}>
            <SignForm step="prepare" book={book} stamp={stamp}>
              You sign that each difference is resolved or noted. Someone else then approves it.{carries}
            </SignForm>
          </DialogButton>
        </p>
      )}
    </Notice>
  );
}
