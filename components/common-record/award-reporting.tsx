import type { ReactNode } from "react";
import { addressText } from "@/rules/common-record/particulars";
import { programKey } from "@/rules/enrollment/program";
import type { Day } from "@/rules/values/day";
import type { AwardReporting } from "@/server/common-record";
import { DialogButton } from "../ui/dialog";
import { Card, FactList } from "../ui/layout";
import { Table } from "../ui/table";
import { EXCHANGE_COLUMNS } from "./exchanges";
import type { Subject } from "./field-link";
import { ParticularsForm } from "./particulars-form";
import { MarkReportedButton, SendAgainButton } from "./send-forms";
import { RecordBadge } from "./state";
import { hasWorkItems, WorkItems } from "./work-items";

function factsOf({
  student,
  parent,
  usual,
  programs,
  servicer,
}: AwardReporting): { label: string; text: string }[] {
  const [address, { program }] = [student.address ?? usual.address, student];
  const chosen =
    program && (programs.find(({ key }) => key === programKey(program))?.name ?? program.cipCode);
  return [
    { label: "Student's address", text: address ? addressText(address) : "None" },
    ...(parent
      ? [{ label: "Parent's address", text: parent.address ? addressText(parent.address) : "None" }]
      : []),
    { label: "Program of study", text: usual.certified.join("; ") || (chosen ?? "None") },
    { label: "Student eligibility code", text: student.eligibilityCode ?? usual.eligibilityCode ?? "None" },
    ...(servicer ? [{ label: "Servicer", text: servicer }] : []),
  ];
}

interface Props {
  subject: Subject;
  reporting: AwardReporting;
  today: Day;
  mayChange: boolean;
}

/** How one award stands with the Department, and all that has passed between them. */
export function AwardReportingCard({ subject, reporting, today, mayChange }: Props): ReactNode {
  const { state, toSend, exchanges, student, parent, usual, programs } = reporting;
  const form = (whose: "student" | "parent", label: string): ReactNode => (
    <DialogButton label={label} title={label} opensAs={whose}>
      <ParticularsForm awardId={subject.id} whose={whose} known={{ student, parent, usual, programs }} />
    </DialogButton>
  );
  const buttons = mayChange && (
    <div className="flex flex-wrap gap-2 py-0.5">
      {form("student", "Address and program")}
      {parent && form("parent", "Parent's address")}
      {state && !toSend && <SendAgainButton awardIds={[subject.id]} />}
      {state && state !== "accepted" && <MarkReportedButton awardIds={[subject.id]} />}
    </div>
  );
  return (
    <Card
      title={
        <>
          <span className="mr-1.5">Common Record</span> <RecordBadge state={state} />
        </>
      }
      aside={buttons}
      flush
    >
      <div className="space-y-4 p-4">
        {hasWorkItems(reporting) && (
          <WorkItems subject={subject} standing={reporting} today={today} mayChange={mayChange} />
        )}
        <FactList facts={factsOf(reporting)} />
      </div>
      {exchanges.length > 0 && (
        <div className="border-t">
          <Table label="Exchanges with the Department" columns={EXCHANGE_COLUMNS} rows={exchanges} />
        </div>
      )}
    </Card>
  );
}
