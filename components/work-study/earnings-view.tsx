import type { ReactNode } from "react";
import { cite } from "@/rules/parameters/parameter";
import { reportingDeadline } from "@/rules/parameters/work-study";
import { formatAwardYear } from "@/rules/values/award-year";
import { formatDay } from "@/rules/values/day";
import { factText } from "@/rules/values/fact-text";
import { formatMoment } from "@/rules/values/moment";
import { dollars, formatMoney } from "@/rules/values/money";
import { EARNINGS_FIELDS, reportedDollars } from "@/rules/work-study/earnings";
import { rejectionWords } from "@/rules/work-study/rejections";
import type { EarningsEvent, EarningsFile } from "@/server/work-study";
import { ChangeList } from "../ui/changes";
import { Card, FactList } from "../ui/layout";
import { Link } from "../ui/link";
import { Notice } from "../ui/status";
import { type Column, Table } from "../ui/table";

export function EarningsNotices({ file: { rejections, findings } }: { file: EarningsFile }): ReactNode {
  return (
    <>
      {rejections.map(({ code, element }) => {
        const { means, remedy } = rejectionWords(code);
        return (
          <Notice key={code + element} tone="bad" title={`Rejected with edit ${code}. ${means}`}>
            <p>
              {remedy} {element && <span className="text-muted">The response named {element}.</span>}
            </p>
          </Notice>
        );
      })}
      {findings.map(({ code, field, severity, message }) => (
        <Notice
          key={code + field}
          tone={severity === "error" ? "bad" : "warn"}
          {...(severity === "error" && { title: "This is held back from the next document" })}
        >
          <p>{message}</p>
        </Notice>
      ))}
    </>
  );
}

export function EarningsFacts({ file }: { file: EarningsFile }): ReactNode {
  const { calendarYear, awardYear, earnings, transactionNumber, citizenship, accepted } = file;
  const deadline = reportingDeadline(calendarYear);
  const facts = [
    { label: "Calendar year", text: calendarYear },
    { label: "Award year", text: awardYear === null ? "None: the whole year" : formatAwardYear(awardYear) },
    { label: "Earnings", text: formatMoney(earnings) },
    { label: "To report, to the nearest dollar", text: formatMoney(dollars(reportedDollars(file))) },
    {
      label: "The Department holds",
      text: accepted === null ? "Nothing yet" : formatMoney(dollars(accepted)),
    },
    { label: "ISIR transaction", text: transactionNumber },
    {
      label: "Citizenship",
      text:
        citizenship === null
          ? "As the FAFSA's matches found"
          : factText(EARNINGS_FIELDS.citizenship, citizenship),
    },
  ];
  return (
    <Card title="The record">
      <FactList facts={facts} />
      <p className="mt-3 text-xs text-muted">
        {deadline.standing === "primary"
          ? `It can be reported or changed until ${formatDay(deadline.value)}. Source: ${cite(deadline)}.`
          : `Reporting closes with the FAFSA that uses ${calendarYear} income. AidLedger does not hold the Department's day, which may come before our own cut-off of ${formatDay(deadline.value)}.`}
      </p>
    </Card>
  );
}

const HISTORY: Column<EarningsEvent>[] = [
  { header: "When", nowrap: true, cell: ({ at }) => formatMoment(at) },
  {
    header: "What",
    cell: ({ what, changes, reason, rejections }) => (
      <div className="min-w-64">
        <p className="font-medium">{what}</p>
        {changes.length > 0 && <ChangeList changes={changes} />}
        {reason && <p className="text-muted">“{reason}”</p>}
        {rejections.map(({ code, element }) => (
          <p key={code + element} className="text-muted">
            {code}: {rejectionWords(code).means}
          </p>
        ))}
      </div>
    ),
  },
  {
    header: "By",
    cell: ({ by, file }) => (
      <>
        <span className="whitespace-nowrap">{by ?? "Command line"}</span>
        {file && (
          <Link href={`/files/${file.id}`} className="block whitespace-nowrap link">
            {file.name}
          </Link>
        )}
      </>
    ),
  },
];

export function EarningsHistory({ file }: { file: EarningsFile }): ReactNode {
  return (
    <Card title="History" flush>
      <Table label="History" columns={HISTORY} rows={file.history.toReversed()} />
    </Card>
  );
}
