import type { ReactNode } from "react";
import { PAPER_STATUSES } from "@/rules/common-record/papers";
import type { Answered, Booking, Exchange } from "@/rules/common-record/tracking";
import { entryFor } from "@/rules/values/code-table";
import { formatDay } from "@/rules/values/day";
import { formatMoney } from "@/rules/values/money";
import type { ExchangeLine } from "@/server/common-record";
import { Link } from "../ui/link";
import { type Column, TwoLines } from "../ui/table";
import { disputeText, ResultText } from "./work-items";

export const bookingText = ({ on, amount }: Booking): string =>
  ["Booked", amount !== null && `for ${formatMoney(amount)}`, on && `on ${formatDay(on)}`]
    .filter(Boolean)
    .join(" ");

function answerText({ type, rejected, rejectedNumbers, results }: Answered): string {
  if (rejected) return "Rejected";
  if (rejectedNumbers.length > 0) return `Accepted, but for disbursement ${rejectedNumbers.join(", ")}`;
  if (type !== null && type !== "RS") return `Notice from the Department, type ${type}`;
  return results.some(({ value }) => value !== null) ? "Accepted with corrections" : "Accepted";
}

function exchangeText(exchange: Exchange): string {
  switch (exchange.kind) {
    case "sent": {
      const { amount, disbursements } = exchange.report;
      const paid = disbursements.filter(({ sequence, released }) => sequence !== null && released);
      const numbers = paid.map(({ number, sequence }) => `${number}-${String(sequence).padStart(2, "0")}`);
      return `Sent at ${formatMoney(amount ?? 0)}${paid.length > 0 ? `, releasing ${numbers.join(", ")}` : ""}`;
    }
    case "answered":
      return answerText(exchange);
    case "assumed":
      return "Marked as reported";
    case "again":
      return "Marked to send again";
    case "withdrawn":
      return "Its document was taken back";
    case "replaced":
      return "A later Pell award took over its record";
  }
}

function AnswerDetails({ answer: { results, booking, paper } }: { answer: Answered }): ReactNode {
  return (
    <>
      {results.map((result, at) => (
        <p key={at}>
          <ResultText result={result} />
        </p>
      ))}
      {paper && <p>Note or agreement: {entryFor(PAPER_STATUSES, paper) ?? `status ${paper}`}</p>}
      {booking && <p>{bookingText(booking)}</p>}
    </>
  );
}

export const EXCHANGE_COLUMNS: Column<ExchangeLine>[] = [
  {
    header: "When",
    nowrap: true,
    narrow: true,
    cell: ({ on, by }) => <TwoLines under={by}>{formatDay(on)}</TwoLines>,
  },
  {
    header: "What",
    cell: ({ exchange, differences, reason }) => (
      <div className="min-w-64 space-y-0.5">
        <p className="font-medium">{exchangeText(exchange)}</p>
        {exchange.kind === "answered" && <AnswerDetails answer={exchange} />}
        {differences.map((each, at) => (
          <p key={at}>{disputeText(each)}</p>
        ))}
        {reason && <p>Reason: {reason}</p>}
      </div>
    ),
  },
  {
    header: "File",
    nowrap: true,
    narrow: true,
    cell: ({ file }) =>
      file && (
        <Link href={`/files/${file.id}`} className="link">
          {file.name}
        </Link>
      ),
  },
];
