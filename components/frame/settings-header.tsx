import type { ReactNode } from "react";
import { type Permission, permits, type Role } from "@/rules/values/roles";
import { PageHeader } from "../ui/layout";
import { Tabs } from "../ui/tabs";

const SECTIONS: { label: string; href: string; needs: Permission }[] = [
  { label: "Users", href: "/settings/users", needs: "read-users" },
  { label: "Audit trail", href: "/settings/audit", needs: "read-audit" },
  { label: "Aid office", href: "/settings/office", needs: "read-office" },
  { label: "Transfer profile", href: "/settings/transfers", needs: "read-transfer-profile" },
  { label: "Award defaults", href: "/settings/awards", needs: "read-award-defaults" },
  { label: "Common Record", href: "/settings/common-record", needs: "read-award-defaults" },
  { label: "Terms", href: "/settings/terms", needs: "read-academics" },
  { label: "Programs", href: "/settings/programs", needs: "read-academics" },
  { label: "Outbox", href: "/settings/outbox", needs: "read-outbox" },
  { label: "Schools", href: "/settings/schools", needs: "operate" },
  { label: "Referrals", href: "/settings/referrals", needs: "operate" },
  { label: "Waivers", href: "/settings/waivers", needs: "operate" },
  { label: "Figures", href: "/settings/figures", needs: "operate" },
  { label: "Jobs", href: "/settings/jobs", needs: "operate" },
];

export function settingsFor(roles: readonly Role[]): typeof SECTIONS {
  return SECTIONS.filter(({ needs }) => permits(roles, needs));
}

export function SettingsHeader({
  roles,
  path,
  children,
}: {
  roles: readonly Role[];
  path: string;
  children?: ReactNode;
}): ReactNode {
  return (
    <>
      <PageHeader title="Settings">{children}</PageHeader>
      <Tabs
        label="Settings"
        className="-mt-3 mb-4 border-b"
        tabs={settingsFor(roles).map((section) => ({ ...section, current: section.href === path }))}
      />
    </>
  );
}
