import type { ReactNode } from "react";
import { type Cause, CAUSE_CODES, CAUSES } from "@/rules/cash/exceptions";
import { formatCount, sum } from "@/rules/values/money";
import type { Month } from "@/rules/values/month";
import type { ListedException, Reconciliation } from "@/server/cash";
import type { Page } from "@/server/platform";
import { buttonClass } from "../ui/button";
import { DialogButton } from "../ui/dialog";
import { Card, Empty } from "../ui/layout";
import { type Address, hrefTo, Link } from "../ui/link";
import { Pick, Selection } from "../ui/selection";
import { type Column, PagedTable } from "../ui/table";
import { Tabs } from "../ui/tabs";
import { exceptionColumns, exceptionName, noteColumn } from "./exception-columns";
import { NoteBar, NoteForm, type Noting } from "./note-forms";

interface Props {
  month: Month;
  counts: Reconciliation["counts"];
  shown: { state: ListedException["state"]; cause: Cause | undefined; mine: boolean };
  page: Page<ListedException>;
  address: Address;
  opensAwards: boolean;
  /** For someone who may note them. */
  noting: Noting | null;
}

const NONE = {
  open: "No open exceptions",
  explained: "None has been cleared by an explanation",
  cleared: "None has cleared this month",
};

export function ExceptionsCard({
  month,
  counts,
  shown,
  page,
  address,
  opensAwards,
  noting: given,
}: Props): ReactNode {
  const count = (state: string, cause?: Cause): number =>
    sum(counts, (each) => (each.state === state && each.cause === (cause ?? each.cause) ? each.count : 0));
  const tab = (
    label: string,
    state: Props["shown"]["state"],
    cause?: Cause,
  ): Parameters<typeof Tabs>[0]["tabs"][number] => ({
    label,
    count: count(state, cause),
    href: hrefTo(address, { show: cause ?? (state === "open" ? null : state) }),
    current: shown.state === state && shown.cause === cause,
  });
  const tabs = [
    tab("Open", "open"),
    ...CAUSE_CODES.flatMap((cause) =>
      count("open", cause) > 0 || cause === shown.cause ? tab(CAUSES[cause].name, "open", cause) : [],
    ),
    ...(count("explained") > 0 ? [tab("Explained", "explained")] : []),
    ...(count("cleared") > 0 ? [tab("Cleared", "cleared")] : []),
  ];
  const [noting, ids] = [shown.state === "cleared" ? null : given, page.rows.map(({ id }) => id)];
  const pick: Column<ListedException> = {
    header: <Pick ids={ids} label="Select all on this page" />,
    narrow: true,
    cell: (row) => <Pick ids={[row.id]} label={`Select ${exceptionName(row)}, ${CAUSES[row.cause].name}`} />,
  };
  const columns = exceptionColumns(month, opensAwards);
  const bare = sum(counts, (each) =>
    each.state === "open" && each.cause === shown.cause ? each.count - each.noted : 0,
  );
  return (
    <Card
      title="Exceptions"
      aside={
        given &&
        counts.length > 0 && (
          <Link href={hrefTo(address, { owner: shown.mine ? null : "me" })} className={buttonClass("quiet")}>
            {shown.mine ? "Show everyone's" : "Show only mine"}
          </Link>
        )
      }
      flush
    >
      {counts.length > 0 && <Tabs label="Causes" className="border-b px-4" tabs={tabs} />}
      {shown.cause && (
        <div className="flex min-h-11 flex-wrap items-center justify-between gap-x-4 border-b px-4 py-1">
          <p>{CAUSES[shown.cause].step}</p>
          {noting && bare > 1 && (
            <DialogButton
              label={`Note all ${formatCount(bare)} that have none`}
              title={`${CAUSES[shown.cause].name}: ${formatCount(bare)} exceptions`}
            >
              <NoteForm noting={noting} exceptions={{ cause: shown.cause }} />
            </DialogButton>
          )}
        </div>
      )}
      <Selection among={ids}>
        {noting && page.total > 1 && (
          <NoteBar noting={noting} rows={page.rows.map(({ id, version }) => ({ id, version }))} />
        )}
        <PagedTable
          label="Exceptions"
          columns={noting ? [...(page.total > 1 ? [pick] : []), ...columns, noteColumn(noting)] : columns}
          page={page}
          address={address}
          empty={
            <Empty title={shown.mine ? "None of these is yours" : NONE[shown.state]}>
              Whatever differs between our awards, the students’ accounts and the Department is listed here.
            </Empty>
          }
        />
      </Selection>
    </Card>
  );
}
