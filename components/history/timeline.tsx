import type { ReactNode } from "react";
import { formatMoment } from "@/rules/values/moment";
import type { TimelineEntry } from "@/server/history";
import { ChangeList } from "../ui/changes";
import { Card } from "../ui/layout";
import { type Schools, sourceAndSchool } from "./schools";

export function Timeline({
  entries,
  schools,
}: {
  entries: readonly TimelineEntry[];
  schools: Schools;
}): ReactNode {
  return (
    <Card
      title="Timeline"
      aside={<span className="text-xs text-muted">Newest first, by the day each fact was true</span>}
    >
      <ol className="ml-1.5 border-l">
        {entries.map(({ from, happenings }, at) => (
          <li key={at} className="relative grid gap-x-6 gap-y-2 pb-6 pl-5 last:pb-0 lg:grid-cols-[17rem_1fr]">
            <span aria-hidden className="absolute top-1.5 -left-[5px] size-[9px] rounded-full bg-action" />
            <div>
              <h3 className="font-semibold">{sourceAndSchool(schools, from)}</h3>
              <p className="text-xs text-muted">Recorded {formatMoment(from.recordedAt)}</p>
            </div>
            <ul className="space-y-2">
              {happenings.map(({ title, note, changes }, place) => (
                <li key={place}>
                  <span className="font-medium">{title}</span>{" "}
                  {note && <span className="text-muted">{note}</span>}
                  {changes.length > 0 && <ChangeList changes={changes} />}
                </li>
              ))}
            </ul>
          </li>
        ))}
      </ol>
    </Card>
  );
}
