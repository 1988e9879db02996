import type { ReactNode } from "react";
import { InviteAdminForm } from "@/components/access/invite-forms";
import { AddSchoolForm } from "@/components/access/school-forms";
import { SettingsHeader } from "@/components/frame/settings-header";
import { DialogButton } from "@/components/ui/dialog";
import { Card } from "@/components/ui/layout";
import { actionsColumn, type Column, Table } from "@/components/ui/table";
import { Term } from "@/components/ui/term";
import { listSchools } from "@/server/access";
import type { School } from "@/server/platform";
import { forPage, pageContext } from "@/server/web";

export const metadata = { title: "Schools" };

const COLUMNS: Column<School>[] = [
  { header: "School", cell: ({ name }) => <span className="font-medium">{name}</span> },
  { header: <Term of="OPEID" />, cell: ({ opeid }) => opeid },
  { header: "Routing ID", cell: ({ routingId }) => routingId },
  { header: "Direct Loan code", cell: ({ loanCode }) => loanCode },
  actionsColumn(({ name, opeid }) => (
    <DialogButton
      look="quiet"
      label="Invite an admin"
      aria-label={`Invite an admin to ${name}`}
      title={`Invite an admin to ${name}`}
    >
      <InviteAdminForm opeid={opeid} />
    </DialogButton>
  )),
];

export default async function SchoolsPage(): Promise<ReactNode> {
  const context = await pageContext();
  const schools = await forPage(listSchools(context, undefined));
  return (
    <>
      <SettingsHeader roles={context.actor.roles} path="/settings/schools">
        <DialogButton look="primary" label="Add a school" title="Add a school">
          <AddSchoolForm />
        </DialogButton>
      </SettingsHeader>
      <Card flush>
        <Table label="Schools" columns={COLUMNS} rows={schools} />
      </Card>
    </>
  );
}
