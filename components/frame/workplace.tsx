"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useEffect, useState } from "react";
import { type AwardYear, formatAwardYear } from "@/rules/values/award-year";
import { api } from "../api";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";

interface WorkplaceProps {
  schools: readonly { id: number; name: string }[];
  schoolId: number;
  awardYear: AwardYear;
  /** Empty for roles whose work has no award year. */
  awardYears: readonly AwardYear[];
}

/** Each tab announces its school as it opens. This gives the last one heard. */
function useSchoolOfOtherTabs(schoolId: number): number {
  const [heard, setHeard] = useState(schoolId);
  useEffect(() => {
    const channel = new BroadcastChannel("aidledger-school");
    channel.onmessage = ({ data }: MessageEvent<number>) => setHeard(data);
    channel.postMessage(schoolId);
    return () => channel.close();
  }, [schoolId]);
  return heard;
}

export function Workplace({ schools, schoolId, awardYear, awardYears }: WorkplaceProps): ReactNode {
  const router = useRouter();
  const elsewhere = useSchoolOfOtherTabs(schoolId) !== schoolId;
  const choose = (change: { schoolId?: number; awardYear?: number }): void => {
    const chosen = api.access.chooseWorkplace.mutate({ schoolId, awardYear, ...change });
    // Another school is another world: nothing fetched for this one may linger. A failure reloads to the truth.
    chosen.then(
      () => (change.schoolId ? window.location.assign("/") : router.refresh()),
      () => window.location.reload(),
    );
  };
  return (
    <div data-school={schoolId} className="flex min-w-0 items-center gap-2">
      {elsewhere && (
        <Dialog title="Another tab switched school" onClose={() => window.location.assign("/")}>
          <p className="mb-4 text-base">
            You work at one school at a time. Switch back there to carry on with this page.
          </p>
          <Button look="primary" large onClick={() => window.location.assign("/")}>
            Go to that school
          </Button>
        </Dialog>
      )}
      {schools.length > 1 ? (
        <select
          key={schoolId}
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
          key={awardYear}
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
