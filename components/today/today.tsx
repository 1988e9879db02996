import { ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { REASONS } from "@/rules/eligibility/reasons";
import { VERDICT_WORDS, VERDICTS } from "@/rules/eligibility/verdict";
import { formatMoment } from "@/rules/values/moment";
import { formatCount, sum } from "@/rules/values/money";
import type { countVerdicts, listNotices } from "@/server/students";
import { CallButton } from "../calls";
import { capitalized, EFFECT_TONES } from "../history/eligibility";
import { StudentLink } from "../students/students-table";
import { Card, Empty, Figures } from "../ui/layout";
import { type Address, Link } from "../ui/link";
import { StatusIcon, type Tone } from "../ui/status";
import { actionsColumn, type Column, PagedTable } from "../ui/table";

export interface Step {
  title: string;
  note?: string;
  href: string;
  count?: number;
  tone?: Tone;
}

export function StepsCard({
  title,
  steps,
  empty,
}: {
  title: string;
  steps: readonly Step[];
  empty?: string;
}): ReactNode {
  return (
    <Card title={title} flush>
      {steps.length === 0 && <Empty title={empty ?? ""} />}
      <ul className="divide-y">
        {steps.map(({ title: text, note, href, count, tone }) => (
          <li key={href + text}>
            <Link
              href={href}
              className="flex items-center gap-2.5 px-4 py-2.5 -outline-offset-2 hover:bg-ground"
            >
              {tone && <StatusIcon tone={tone} />}
              <span className="min-w-0 flex-1">
                <span className="font-medium">{text}</span>{" "}
                {note && <span className="block text-muted">{note}</span>}
              </span>
              {count !== undefined && <span className="font-semibold"> {formatCount(count)}</span>}
              <ChevronRight aria-hidden className="size-4 shrink-0 text-muted" />
            </Link>
          </li>
        ))}
      </ul>
    </Card>
  );
}

type VerdictCounts = Awaited<ReturnType<typeof countVerdicts>>;

export function VerdictFigures({ counts }: { counts: VerdictCounts }): ReactNode {
  const figures = VERDICTS.map((state) => ({
    label: VERDICT_WORDS[state],
    value: formatCount(sum(counts, ({ verdict, students }) => (verdict === state ? students : 0))),
    href: `/students?verdict=${state}`,
  }));
  return (
    <Figures
      figures={[
        { label: "Students", value: formatCount(sum(counts, ({ students }) => students)), href: "/students" },
        ...figures,
      ]}
    />
  );
}

export function ReasonsCard({ counts }: { counts: VerdictCounts }): ReactNode {
  const steps = Object.entries(REASONS).flatMap(([code, { title, effect }]): Step[] => {
    const found = counts.find(({ lead }) => lead === code);
    return found
      ? [
          {
            title: capitalized(title),
            count: found.students,
            tone: EFFECT_TONES[effect],
            href: `/students?verdict=${found.verdict}&reason=${code}`,
          },
        ]
      : [];
  });
  return <StepsCard title="Students held, by main reason" steps={steps} empty="No student is held." />;
}

type Notices = Awaited<ReturnType<typeof listNotices>>;
type Notice = Notices["rows"][number];

export function NoticesCard({
  notices,
  address,
  mayClear,
}: {
  notices: Notices;
  address: Address;
  mayClear: boolean;
}): ReactNode {
  const clear = actionsColumn<Notice>(({ id, lastName }) => (
    <CallButton call="clearNotice" on={id} look="quiet" className="-my-1.5" aria-label={`Seen: ${lastName}`}>
      Seen
    </CallButton>
  ));
  const columns: Column<Notice>[] = [
    { header: "Student", nowrap: true, cell: (notice) => <StudentLink {...notice} id={notice.studentId} /> },
    { header: "What changed", cell: ({ message }) => <span className="block min-w-56">{message}</span> },
    { header: "By", cell: ({ fromSchool }) => fromSchool },
    { header: "When", nowrap: true, cell: ({ raisedAt }) => formatMoment(raisedAt) },
    ...(mayClear ? [clear] : []),
  ];
  return (
    <Card title="Eased by another school" flush>
      <PagedTable label="Notices" columns={columns} page={notices} address={address} empty={null} />
    </Card>
  );
}
