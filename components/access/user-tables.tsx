import type { ReactNode } from "react";
import { formatMoment } from "@/rules/values/moment";
import { type Role, ROLE_WORDS, ROLES, type StaffRole } from "@/rules/values/roles";
import type { listInvitations, listUsers } from "@/server/access";
import { CallButton } from "../calls";
import { DialogButton } from "../ui/dialog";
import { Empty } from "../ui/layout";
import type { Address } from "../ui/link";
import { Badge } from "../ui/status";
import { actionsColumn, type Column, PagedTable, Table } from "../ui/table";
import { ChangeUserForm } from "./user-forms";

type Users = Awaited<ReturnType<typeof listUsers>>;
type User = Users["rows"][number];
type Invitation = Awaited<ReturnType<typeof listInvitations>>[number];

const roleNames = (roles: readonly (Role | null)[]): string =>
  ROLES.filter((role) => roles.includes(role))
    .map((role) => ROLE_WORDS[role].name)
    .join(", ");

interface UsersProps {
  users: Users;
  address: Address;
  /** The roles that the viewer may give. Empty for one who only reads. */
  offered: readonly StaffRole[];
}

export function UsersTable({ users, address, offered }: UsersProps): ReactNode {
  const actions = actionsColumn<User>((user) => (
    <>
      {user.locked && (
        <CallButton call="unlockUser" on={user.userId} look="quiet" aria-label={`Unlock ${user.name}`}>
          Unlock
        </CallButton>
      )}
      <DialogButton
        look="quiet"
        label="Change"
        aria-label={`Change ${user.name}`}
        title={`${user.name}'s access`}
      >
        <ChangeUserForm
          user={user}
          offered={user.roles.includes("student") ? [...offered, "student"] : offered}
        />
      </DialogButton>
    </>
  ));
  const columns: Column<User>[] = [
    { header: "Name", nowrap: true, cell: ({ name }) => <span className="font-medium">{name}</span> },
    { header: "Email", cell: ({ email }) => email },
    { header: "Roles", cell: ({ roles }) => roleNames(roles) },
    {
      header: "Status",
      cell: ({ disabled, locked }) =>
        disabled ? (
          <Badge tone="bad">Disabled</Badge>
        ) : locked ? (
          <Badge tone="warn">Locked</Badge>
        ) : (
          <Badge tone="good">Active</Badge>
        ),
    },
    {
      header: "Last signed in",
      nowrap: true,
      cell: ({ lastSignInAt }) => (lastSignInAt === null ? "Never" : formatMoment(lastSignInAt)),
    },
    ...(offered.length > 0 ? [actions] : []),
  ];
  const empty = (
    <Empty title="No one here yet">Aid staff invite a student from the student&apos;s own page.</Empty>
  );
  return <PagedTable label="Users" columns={columns} page={users} address={address} empty={empty} />;
}

export function InvitationsTable({
  invitations,
  mayManage,
}: {
  invitations: Invitation[];
  mayManage: boolean;
}): ReactNode {
  const withdraw = actionsColumn<Invitation>(({ id, email }) => (
    <CallButton
      call="withdrawInvitation"
      on={id}
      look="quiet"
      aria-label={`Withdraw the invitation to ${email ?? ""}`}
    >
      Withdraw
    </CallButton>
  ));
  const columns: Column<Invitation>[] = [
    { header: "Email", cell: ({ email }) => email },
    { header: "Role", cell: ({ role }) => roleNames([role]) },
    { header: "Expires", nowrap: true, cell: ({ expiresAt }) => formatMoment(expiresAt) },
    ...(mayManage ? [withdraw] : []),
  ];
  return <Table label="Open invitations" columns={columns} rows={invitations} />;
}
