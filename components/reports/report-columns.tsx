import type { ReactNode } from "react";
import type { ShownCell, ShownColumn, ShownRow } from "@/server/reports";
import { AwardLink, STUDENT_COLUMN } from "../awards/columns";
import { Badge } from "../ui/status";
import { type Column, TwoLines } from "../ui/table";

function Cell({ text, under, tone, awardId }: ShownCell): ReactNode {
  if (text === null) return null;
  const marked = tone ? <Badge tone={tone}>{text}</Badge> : text;
  const linked = awardId === null ? marked : <AwardLink id={awardId}>{marked}</AwardLink>;
  return under ? <TwoLines under={under}>{linked}</TwoLines> : linked;
}

/** The student, and then the columns that a report describes. */
export const reportColumns = (columns: readonly ShownColumn[]): Column<ShownRow>[] => [
  STUDENT_COLUMN,
  ...columns.map(({ label, kind }, at) => ({
    header: label,
    right: kind === "money" || kind === "number",
    nowrap: kind === "day",
    cell: ({ cells }: ShownRow) => cells[at] && <Cell {...cells[at]} />,
  })),
];
