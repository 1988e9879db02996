"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { type AwardYear, formatAwardYear } from "@/rules/values/award-year";
import { api } from "../api";

interface WorkplaceProps {
  schools: readonly { id: number; name: string }[];
  schoolId: number;
  awardYear: AwardYear;
  /** Empty for roles whose work has no award year. */
  awardYears: readonly AwardYear[];
}

export function Workplace({ schools, schoolId, awardYear, awardYears }: WorkplaceProps): ReactNode {
  const router = useRouter();
  const choose = (change: { schoolId?: number; awardYear?: number }): void => {
    const chosen = api.access.chooseWorkplace.mutate({ schoolId, awardYear, ...change });
    // Another school is another world: nothing fetched for this one may linger. A failure reloads to the truth.
    chosen.then(
      () => (change.schoolId ? window.location.assign("/") : router.refresh()),
      () => window.location.reload(),
    );
  };
  return (
    <div className="flex min-w-0 items-center gap-2">
      {schools.length > 1 ? (
        <select
          aria-label="School"
          defaultValue={schoolId}
          onChange={({ target }) => choose({ schoolId: Number(target.value) })}
          className="h-8 control truncate border-rule font-medium"
        >
          {schools.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </select>
      ) : (
        <span className="truncate font-medium">{schools[0]?.name}</span>
      )}
      {awardYears.length > 0 && (
        <select
          aria-label="Award year"
          defaultValue={awardYear}
          onChange={({ target }) => choose({ awardYear: Number(target.value) })}
          className="h-8 control shrink-0 border-rule"
        >
          {awardYears.map((year) => (
            <option key={year} value={year}>
              {formatAwardYear(year)}
            </option>
          ))}
        </select>
      )}
    </div>
  );
}
