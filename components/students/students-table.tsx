import type { ReactNode } from "react";
import { formatDay } from "@/rules/values/day";
import { formatMoney } from "@/rules/values/money";
import { listName } from "@/rules/values/names";
import { formatPercent } from "@/rules/values/percent";
import { maskSsn } from "@/rules/values/ssn";
import type { Page } from "@/server/platform";
import type { StudentRow } from "@/server/students";
import { Link } from "../ui/link";
import { type Column, PagedTable, type Sorting } from "../ui/table";
import { VerdictBadge } from "./verdict-badge";

export function StudentLink({
  id,
  firstName,
  lastName,
}: Pick<StudentRow, "id" | "firstName" | "lastName">): ReactNode {
  return (
    <Link href={`/students/${id}`} className="font-medium text-action hover:underline">
      {listName({ firstName, lastName })}
    </Link>
  );
}

const IDENTITY: Column<StudentRow>[] = [
  { header: "Name", sort: "name", nowrap: true, cell: (student) => <StudentLink {...student} /> },
  { header: "Student ID", nowrap: true, cell: ({ studentNumber }) => studentNumber },
  { header: "Born", sort: "born", nowrap: true, cell: ({ birthDate }) => formatDay(birthDate) },
  { header: "SSN", nowrap: true, cell: ({ ssnLast4 }) => maskSsn(ssnLast4) },
];

const AID: Column<StudentRow>[] = [
  {
    header: "Verdict",
    nowrap: true,
    cell: ({ standing }) => standing && <VerdictBadge state={standing.verdict} lead={standing.lead} />,
  },
  {
    header: "Subsidized",
    sort: "subsidized",
    right: true,
    cell: ({ standing }) => standing && formatMoney(standing.subsidized),
  },
  {
    header: "Combined",
    sort: "combined",
    right: true,
    cell: ({ standing }) => standing && formatMoney(standing.combined),
  },
  {
    header: "Pell used",
    sort: "pell",
    right: true,
    cell: ({ standing }) => standing && formatPercent(standing.pellUsed),
  },
];

export function StudentsTable({
  page,
  sorting,
  empty,
}: {
  page: Page<StudentRow>;
  sorting: Sorting;
  empty: ReactNode;
}): ReactNode {
  const columns = page.rows[0]?.standing ? [...IDENTITY, ...AID] : IDENTITY;
  return (
    <PagedTable
      label="Students"
      columns={columns}
      page={page}
      address={sorting.address}
      sorting={sorting}
      empty={empty}
    />
  );
}
