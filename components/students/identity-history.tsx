import type { ReactNode } from "react";
import { formatDay } from "@/rules/values/day";
import { sourceText } from "@/rules/values/fact-text";
import { fullName } from "@/rules/values/names";
import { maskSsn } from "@/rules/values/ssn";
import type { Profile } from "@/server/students";
import { Card } from "../ui/layout";
import { Badge } from "../ui/status";

export function IdentityHistory({ profile }: { profile: Profile }): ReactNode {
  return (
    <Card title="Names and identifiers" flush>
      <ul className="divide-y">
        {profile.identities.map((identity, at) => (
          <li key={at} className="px-4 py-2.5">
            <p className="flex items-start justify-between gap-2">
              <span className="min-w-0 font-medium">{fullName(identity)}</span>{" "}
              <Badge tone="plain">{identity.current ? "Current" : "Former"}</Badge>
            </p>
            <p className="text-xs text-muted">
              Born {formatDay(identity.birthDate)} · {maskSsn(identity.ssnLast4)} · {sourceText(identity)}
            </p>
            {identity.reason && <p className="mt-0.5 text-xs">Reason: {identity.reason}</p>}
          </li>
        ))}
      </ul>
    </Card>
  );
}
