import type { ReactNode } from "react";
import { versionFor, VERSIONS } from "@/rules/common-record/versions";
import { type AwardYear, formatAwardYear } from "@/rules/values/award-year";
import { Link } from "../ui/link";
import { Notice } from "../ui/status";

const SETTINGS = (
  <Link href="/settings/common-record" className="link">
    Settings, Common Record
  </Link>
);

/** What the school lacks before its documents for a year can be relied on. */
export function SetupNotices({
  routingId,
  awardYear,
  loaded,
}: {
  routingId: string | null;
  awardYear: AwardYear;
  /** The versions whose XSD is loaded. */
  loaded: readonly string[];
}): ReactNode {
  const version = versionFor(awardYear);
  return (
    <>
      {!routingId && (
        <Notice tone="bad">
          <p>
            No document can be written without the school’s routing ID. An admin enters it under {SETTINGS}.
          </p>
        </Notice>
      )}
      {version && !VERSIONS[version].verified && !loaded.includes(version) && (
        <Notice tone="warn">
          <p>
            <span className="font-semibold">
              Version {version}, for {formatAwardYear(awardYear)}, is unverified.
            </span>{" "}
            It is written from its published differences. An admin can load its XSD under {SETTINGS}.
          </p>
        </Notice>
      )}
    </>
  );
}
