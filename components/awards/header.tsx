import type { ReactNode } from "react";
import { type Permission, permits, type Role } from "@/rules/values/roles";
import { PageHeader } from "../ui/layout";
import { Tabs } from "../ui/tabs";

const SECTIONS: { label: string; href: string; needs: Permission }[] = [
  { label: "Awards", href: "/awards", needs: "read-awards" },
  { label: "Ready to pay", href: "/awards/pay", needs: "read-disbursements" },
  { label: "To review", href: "/awards/review", needs: "read-awards" },
  { label: "Report to COD", href: "/awards/reporting", needs: "read-awards" },
  { label: "Work-study", href: "/awards/work-study", needs: "read-awards" },
  { label: "Load a spreadsheet", href: "/awards/load", needs: "enter-awards" },
];

export function AwardsHeader({
  roles,
  path,
  children,
}: {
  roles: readonly Role[];
  path: string;
  children?: ReactNode;
}): ReactNode {
  const tabs = SECTIONS.filter(({ needs }) => permits(roles, needs)).map((section) => ({
    ...section,
    current: section.href === path,
  }));
  return (
    <>
      <PageHeader title="Awards">{children}</PageHeader>
      {tabs.length > 1 && <Tabs label="Awards" className="-mt-3 mb-4 border-b" tabs={tabs} />}
    </>
  );
}
