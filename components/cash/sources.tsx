import type { ReactNode } from "react";
import type { Evidence } from "@/rules/cash/evidence";
import type { Day } from "@/rules/values/day";
import { formatCount, formatMoney } from "@/rules/values/money";
import type { CashTable } from "@/rules/values/tables";
import type { MonthView } from "@/server/cash";
import { DialogButton } from "../ui/dialog";
import { StatusIcon } from "../ui/status";
import { CashLineForm, LoanLineForm, PostingForm, SummaryForm, WithdrawFiguresForm } from "./figure-forms";
import { Difference } from "./summary-table";

const counted = (count: number, noun: string): string =>
  `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;

interface Source {
  table: Exclude<CashTable, "cash">;
  name: string;
  has: string | false;
  without: string;
  /** The month cannot be prepared, or means little, without it. */
  needed?: boolean;
}

function sourcesOf({ lines, department }: Evidence, isLoan: boolean): Source[] {
  return [
    {
      table: "student-accounts",
      name: "Student accounts",
      has: lines.postings > 0 && counted(lines.postings, "posting"),
      without: "No postings for this month",
    },
    {
      table: "cash-summary",
      name: "The Department's summary",
      has: !!department && "On file",
      without: "Needed before the month is prepared",
      needed: true,
    },
    {
      table: "cash-detail",
      name: "Its cash detail",
      has: lines.cashDetail > 0 && counted(lines.cashDetail, "line"),
      without: "None, so cash is compared in total",
    },
    {
      table: "loan-detail",
      name: isLoan ? "Its loan detail" : "Its disbursement detail",
      has: lines.loanDetail > 0 && counted(lines.loanDetail, "line"),
      without: "None, so its responses stand in",
    },
  ];
}

/** What the month was matched against. `today` is given to someone who may change that. */
export function Sources({
  view,
  evidence,
  today,
}: {
  view: MonthView;
  evidence: Evidence;
  today?: Day | undefined;
}): ReactNode {
  const book = { program: view.program, awardYear: view.awardYear, month: view.month };
  const forms = today && {
    "student-accounts": <PostingForm book={book} today={today} />,
    "cash-summary": (
      <SummaryForm book={book} today={today} figures={view.department} version={view.departmentVersion} />
    ),
    "cash-detail": <CashLineForm book={book} today={today} />,
    "loan-detail": <LoanLineForm book={book} today={today} />,
  };
  const { paid, compared, agreed } = evidence;
  return (
    <>
      <ul className="divide-y">
        {sourcesOf(evidence, view.program === "direct-loan").map(({ table, name, has, without, needed }) => (
          <li key={table} className="flex flex-wrap items-center gap-x-2 px-4 py-1.5">
            <StatusIcon tone={has ? "good" : needed ? "warn" : "plain"} />
            <span className="min-w-40 flex-1">
              <span className="font-medium">{name}</span>{" "}
              <span className="block text-xs text-muted">{has || without}</span>
            </span>
            {forms && (
              <DialogButton look="quiet" label="Type in" aria-label={`Type in: ${name}`} title={name}>
                {forms[table]}
              </DialogButton>
            )}
            {forms && has && (
              <DialogButton
                look="quiet"
                label="Withdraw"
                aria-label={`Withdraw: ${name}`}
                title={`Withdraw: ${name}`}
              >
                <WithdrawFiguresForm book={book} table={table} />
              </DialogButton>
            )}
          </li>
        ))}
      </ul>
      <dl className="grid grid-cols-[1fr_auto] gap-x-4 gap-y-1 border-t px-4 py-3 [&_dd]:text-right [&_dt]:text-muted">
        <dt>Paid so far this year, by our awards</dt>
        <dd>{formatMoney(paid.ours)}</dd>
        <dt>By student accounts</dt>
        <dd>{formatMoney(paid.accounts)}</dd>
        <dt>Difference</dt>
        <dd>
          <Difference amount={paid.accounts - paid.ours} />
        </dd>
        <dt>Records that agree</dt>
        <dd>
          {formatCount(agreed)} of {formatCount(compared)}
        </dd>
      </dl>
    </>
  );
}
