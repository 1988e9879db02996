import type { ReactNode } from "react";
import { type Book, isReconciled } from "@/rules/cash/book";
import { formatCount, formatMoney } from "@/rules/values/money";
import { formatMonth } from "@/rules/values/month";
import type { Closeout } from "@/server/cash";
import { StepsCard, type Step } from "../today/today";
import { bookPath, monthPath } from "./header";

type Check = [clear: boolean, done: string, left: string, note: string, href: string];

function checksOf(book: Book, closeout: Closeout, opensAwards: boolean): Check[] {
  const { cash, unbooked, scheduled, unaccepted, monthsOpen, exceptions, openMonth, department } = closeout;
  const [path, open] = [bookPath(book), monthPath(book, openMonth)];
  const own: Check[] = [
    [
      cash === 0,
      "Cash drawn equals cash paid out",
      cash > 0 ? `${formatMoney(cash)} is on hand` : `${formatMoney(-cash)} is paid out and not drawn`,
      cash > 0 ? "Pay it out or return it" : "Draw it, or lower the disbursements",
      path,
    ],
    [
      scheduled.count === 0,
      "No disbursement is still scheduled",
      `Disbursements still scheduled: ${formatCount(scheduled.count)}, for ${formatMoney(scheduled.net)}`,
      "Release or cancel each",
      "/awards/pay",
    ],
  ];
  if (!isReconciled(book)) return own;
  if (book.program === "direct-loan")
    own.push([
      unbooked === 0,
      "Every loan is booked",
      `${formatMoney(unbooked)} is unbooked`,
      "Each needs its promissory note",
      `${open}/statement?show=unbooked`,
    ]);
  return [
    ...own,
    [
      unaccepted === 0,
      "The Department has accepted every award",
      `Awards that the Department has not accepted: ${formatCount(unaccepted)}`,
      "The aid office sends them, and loads the responses",
      opensAwards ? "/awards/reporting" : open,
    ],
    [
      monthsOpen.length === 0,
      "Every past month is closed",
      `Not closed: ${monthsOpen.map(formatMonth).join(", ")}`,
      "Prepare and approve each in turn",
      `${path}/months`,
    ],
    [
      exceptions === 0,
      "No exception is open",
      `Open exceptions: ${formatCount(exceptions)}`,
      "Correct or explain each",
      open,
    ],
    [
      department?.balance === 0,
      "The Department's balance is zero",
      department
        ? `The Department's balance for ${formatMonth(department.month)} is ${formatMoney(department.balance)}`
        : "No statement from the Department is on file",
      "Its last statement must end at zero",
      department ? monthPath(book, department.month) : open,
    ],
  ];
}

export function CloseoutList({
  book,
  closeout,
  opensAwards,
}: {
  book: Book;
  closeout: Closeout;
  opensAwards: boolean;
}): ReactNode {
  const checks = checksOf(book, closeout, opensAwards);
  const left = checks.flatMap(([clear, , title, note, href]): Step | [] =>
    clear ? [] : { title, note, href, tone: "warn" },
  );
  const done = checks.flatMap(([clear, title, , , href]): Step | [] =>
    clear ? { title, href, tone: "good" } : [],
  );
  return (
    <>
      <StepsCard
        title="Between the school and a zero balance"
        steps={left}
        empty="Nothing stands in the way."
      />
      {done.length > 0 && <StepsCard title="In order" steps={done} />}
    </>
  );
}
