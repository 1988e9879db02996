import type { ReactNode } from "react";
import type { Day } from "@/rules/values/day";
import type { ShownEarnings } from "@/server/work-study";
import { DialogButton } from "../ui/dialog";
import { Card } from "../ui/layout";
import { Table } from "../ui/table";
import { EARNINGS_COLUMNS } from "./columns";
import { EnterEarningsForm } from "./forms";

export function StudentEarnings({
  rows,
  studentId,
  today,
}: {
  rows: readonly ShownEarnings[];
  studentId: number;
  /** Null for someone who may not enter earnings here. */
  today: Day | null;
}): ReactNode {
  const enter = today && (
    <DialogButton label="Enter earnings" title="Enter work-study earnings">
      <EnterEarningsForm studentId={studentId} today={today} />
    </DialogButton>
  );
  return (
    <Card title="Work-study earnings" aside={enter} flush>
      {rows.length === 0 ? (
        <p className="px-4 py-3 text-muted">This school has entered none.</p>
      ) : (
        <Table label="Work-study earnings" columns={EARNINGS_COLUMNS} rows={rows} />
      )}
    </Card>
  );
}
