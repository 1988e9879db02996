import type { ReactNode } from "react";
import type { Difference } from "@/server/files";
import type { Page } from "@/server/platform";
import { ChangeList } from "../ui/changes";
import { Empty } from "../ui/layout";
import type { Address } from "../ui/link";
import { type Column, PagedTable } from "../ui/table";

const LINE: Column<Difference> = { header: "Line", right: true, narrow: true, cell: ({ line }) => line };

const COLUMNS: Column<Difference>[] = [
  { header: "Whose", nowrap: true, cell: ({ who }) => <span className="font-medium">{who}</span> },
  {
    header: "What changes",
    cell: ({ changes }) => (
      <div className="min-w-72">
        <ChangeList changes={changes} />
      </div>
    ),
  },
];

interface Props {
  page: Page<Difference>;
  address: Address;
  /** False for XML, whose students can share a line. */
  byLine: boolean;
}

export function Differences({ page, address, byLine }: Props): ReactNode {
  return (
    <PagedTable
      label="Differences"
      columns={byLine ? [LINE, ...COLUMNS] : COLUMNS}
      page={page}
      address={address}
      empty={<Empty title="The file changes nobody" />}
    />
  );
}
