import type { ReactNode } from "react";
import { NO_FACTS, subjectText } from "@/rules/cash/exceptions";
import { ACCOUNTS, CASH_KINDS, ENTRY_KINDS } from "@/rules/cash/ledger";
import { formatDay } from "@/rules/values/day";
import { formatMoney } from "@/rules/values/money";
import { formatMonth, monthOf } from "@/rules/values/month";
import { listName } from "@/rules/values/names";
import { maskSsn } from "@/rules/values/ssn";
import type { AboutStudent, CashDetailLine, ListedEntry, LoanDetailLine } from "@/server/cash";
import { DialogButton } from "../ui/dialog";
import { Link } from "../ui/link";
import { Badge } from "../ui/status";
import { actionsColumn, type Column, TwoLines } from "../ui/table";
import { ReverseForm } from "./cash-forms";

/** The name leads to the award for those who may read it, and otherwise to the student. */
export function StudentName({
  student,
  awardId,
  opensAwards,
}: {
  student: NonNullable<AboutStudent["student"]>;
  awardId: number | null;
  opensAwards: boolean;
}): ReactNode {
  return (
    <>
      <Link
        href={awardId && opensAwards ? `/awards/${awardId}` : `/students/${student.studentId}`}
        className="font-medium text-action hover:underline"
      >
        {listName(student)}
      </Link>{" "}
      <span className="text-xs whitespace-nowrap text-muted">
        {student.studentNumber ?? maskSsn(student.ssnLast4)}
      </span>
    </>
  );
}

const paymentText = ({ number, reference }: Pick<ListedEntry, "number" | "reference">): string =>
  subjectText({ ...NO_FACTS, number, reference });

function entryName({ kind, credit, reversesId, amount }: ListedEntry): string {
  if (credit === "unbooked") return "Booking";
  return reversesId || (kind === "disbursement" && amount < 0)
    ? `${ENTRY_KINDS[kind]} reversed`
    : ENTRY_KINDS[kind];
}

export function ledgerColumns(mayChange: boolean, opensAwards: boolean): Column<ListedEntry>[] {
  const reverse = actionsColumn<ListedEntry>(
    ({ id, kind, reversed, reversesId, amount, date }) =>
      !reversed &&
      !reversesId &&
      CASH_KINDS.some((each) => each === kind) && (
        <DialogButton
          key={id}
          look="quiet"
          className="-my-1.5"
          label="Reverse"
          aria-label={`Reverse ${formatMoney(amount)} of ${formatDay(date)}`}
          title={`Reverse the ${formatMoney(amount)} of ${formatDay(date)}`}
        >
          <ReverseForm entryId={id} />
        </DialogButton>
      ),
  );
  return [
    {
      header: "Date",
      nowrap: true,
      cell: ({ date, bookedOn, month }) => (
        <TwoLines under={monthOf(bookedOn ?? date) !== month && `Landed in ${formatMonth(month)}`}>
          {formatDay(bookedOn ?? date)}
        </TwoLines>
      ),
    },
    {
      header: "Entry",
      nowrap: true,
      cell: (entry) => (
        <TwoLines under={entry.fileName ?? entry.by}>
          {entryName(entry)} {entry.reversed && <Badge tone="plain">Reversed</Badge>}
        </TwoLines>
      ),
    },
    {
      header: "About",
      cell: (entry) =>
        entry.student ? (
          <TwoLines under={paymentText(entry)}>
            <StudentName student={entry.student} awardId={entry.awardId} opensAwards={opensAwards} />
          </TwoLines>
        ) : (
          <TwoLines under={entry.reference && entry.reason}>{entry.reference ?? entry.reason}</TwoLines>
        ),
    },
    {
      header: "Debit",
      nowrap: true,
      cell: ({ debit, credit, amount }) => ACCOUNTS[amount < 0 ? credit : debit],
    },
    {
      header: "Credit",
      nowrap: true,
      cell: ({ debit, credit, amount }) => ACCOUNTS[amount < 0 ? debit : credit],
    },
    { header: "Amount", right: true, cell: ({ amount }) => formatMoney(Math.abs(amount)) },
    ...(mayChange ? [reverse] : []),
  ];
}

export const CASH_DETAIL_COLUMNS: Column<CashDetailLine>[] = [
  { header: "Date", nowrap: true, cell: ({ date }) => formatDay(date) },
  {
    header: "Kind",
    nowrap: true,
    cell: ({ kind, reversesId }) => `${ENTRY_KINDS[kind]}${reversesId ? " reversed" : ""}`,
  },
  { header: "Reference", cell: ({ reference }) => reference },
  { header: "Amount", right: true, cell: ({ amount }) => formatMoney(amount) },
];

export const loanDetailColumns = (opensAwards: boolean): Column<LoanDetailLine & AboutStudent>[] => [
  {
    header: "Student",
    cell: ({ student, awardId }) =>
      student && <StudentName student={student} awardId={awardId} opensAwards={opensAwards} />,
  },
  {
    header: "What",
    nowrap: true,
    cell: (line) => `${paymentText(line)}${line.kind === "disbursement" ? "" : ", adjusted"}`,
  },
  { header: "Date", nowrap: true, cell: ({ date }) => formatDay(date) },
  { header: "Gross", right: true, cell: ({ gross }) => formatMoney(gross) },
  { header: "Fee", right: true, cell: ({ gross, net }) => formatMoney(gross - net) },
  { header: "Net", right: true, cell: ({ net }) => formatMoney(net) },
  { header: "Booked", nowrap: true, cell: ({ bookedOn }) => (bookedOn ? formatDay(bookedOn) : "Not yet") },
];
