import type { ReactNode } from "react";
import { formatDay } from "@/rules/values/day";
import { sourceText } from "@/rules/values/fact-text";
import { formatMoment } from "@/rules/values/moment";
import { fullName } from "@/rules/values/names";
import { maskSsn } from "@/rules/values/ssn";
import type { ConflictRow, ConflictSide, ConflictView } from "@/server/conflicts";
import type { Page } from "@/server/platform";
import { Card, Empty } from "../ui/layout";
import { type Address, Link } from "../ui/link";
import { Badge, Notice } from "../ui/status";
import { type Column, PagedTable, Table } from "../ui/table";
import { ReopenForm, SettleForm } from "./conflict-forms";

export const CAUSES = { "same-ssn": "Same SSN", "same-name-and-birth-date": "Same name and birth date" };
const HIDDEN = "Another school's student";

function sideColumn(at: number, header: string): Column<ConflictRow> {
  return {
    header,
    cell({ sides }) {
      const side = sides[at];
      if (!side) return <i className="text-muted">{HIDDEN}</i>;
      return (
        <>
          <span className="font-medium">{fullName(side)}</span>{" "}
          <span className="block text-xs whitespace-nowrap text-muted">
            Born {formatDay(side.birthDate)} · {maskSsn(side.ssnLast4)}
          </span>
        </>
      );
    },
  };
}

const COLUMNS: Column<ConflictRow>[] = [
  {
    header: "Conflict",
    nowrap: true,
    cell: ({ id, cause }) => (
      <Link href={`/conflicts/${id}`} className="font-medium text-action hover:underline">
        {CAUSES[cause]}
      </Link>
    ),
  },
  sideColumn(0, "Record A"),
  sideColumn(1, "Record B"),
  {
    header: "State",
    nowrap: true,
    cell: ({ state, spans }) =>
      state === "open" ? (
        <Badge tone="warn">{spans ? "For the operator" : "To settle"}</Badge>
      ) : (
        <Badge tone="plain">{state === "merged" ? "Merged" : "Two people"}</Badge>
      ),
  },
  { header: "Raised", nowrap: true, cell: ({ raisedAt }) => formatMoment(raisedAt) },
];

export function ConflictsTable({ page, address }: { page: Page<ConflictRow>; address: Address }): ReactNode {
  const empty = (
    <Empty title="No conflicts here">
      One is raised when a file or an entry partly matches a student who is already on file.
    </Empty>
  );
  return (
    <PagedTable label="Identity conflicts" columns={COLUMNS} page={page} address={address} empty={empty} />
  );
}

interface Line {
  label: string;
  text: (side: ConflictSide) => string;
  compared?: boolean;
}

const LINES: Line[] = [
  { label: "First name", compared: true, text: ({ profile }) => profile.firstName },
  { label: "Middle name", compared: true, text: ({ profile }) => profile.middleName },
  {
    label: "Last name",
    compared: true,
    text: ({ profile }) => `${profile.lastName} ${profile.suffix}`.trim(),
  },
  { label: "Birth date", compared: true, text: ({ profile }) => formatDay(profile.birthDate) },
  { label: "SSN", compared: true, text: ({ profile }) => maskSsn(profile.ssnLast4) },
  { label: "Student ID", text: ({ profile }) => profile.studentNumber ?? "" },
  {
    label: "Other names",
    text: ({ profile }) => [...new Set(profile.identities.map(fullName))].slice(1).join("; "),
  },
  {
    label: "Identifiers from",
    text: ({ profile: { identities } }) => (identities[0] ? sourceText(identities[0]) : ""),
  },
  { label: "Schools", text: ({ schools }) => schools.join("; ") },
  {
    label: "On the record",
    text: ({ held }) => `Loans: ${held.loans} · Grants: ${held.grants} · ISIRs here: ${held.isirs}`,
  },
];

function SideBySide({ sides, cause }: Pick<ConflictView, "sides" | "cause">): ReactNode {
  const differs = ({ label, text, compared }: Line): boolean => {
    const [a, b] = sides;
    if (!a || !b || !compared) return false;
    // Two SSNs can end alike.
    return label === "SSN"
      ? cause !== "same-ssn" || text(a) !== text(b)
      : text(a).toLowerCase() !== text(b).toLowerCase();
  };
  const columns: Column<Line>[] = [
    {
      header: "Field",
      cell: (line) => (
        <span className="text-muted">
          {line.label} {differs(line) && <Badge tone="warn">Differs</Badge>}
        </span>
      ),
    },
    ...sides.map((side, at): Column<Line> => {
      const name = `Record ${at === 0 ? "A" : "B"}`;
      return {
        header: side?.opens ? (
          <Link href={`/students/${side.profile.id}`} className="inline-block py-1 link">
            {name}
          </Link>
        ) : (
          name
        ),
        cell: (line) =>
          side ? (
            <span className={differs(line) ? "font-semibold" : undefined}>{line.text(side)}</span>
          ) : (
            line === LINES[0] && <i className="text-muted">{HIDDEN}</i>
          ),
      };
    }),
  ];
  return <Table label="The two records" columns={columns} rows={LINES} />;
}

export function ConflictDetail({ conflict }: { conflict: ConflictView }): ReactNode {
  const { id, state, spans, maySettle, settledAt, reason } = conflict;
  return (
    <div className="grid items-start gap-4 xl:grid-cols-[minmax(0,1fr)_26rem]">
      <Card flush>
        <SideBySide {...conflict} />
      </Card>
      <Card title="Decision">
        <div className="space-y-4">
          {settledAt !== null && (
            <Notice
              tone="good"
              role="status"
              title={state === "merged" ? "Merged as one person" : "Settled as two people"}
            >
              {formatMoment(settledAt)}. {reason}
            </Notice>
          )}
          {maySettle &&
            (state === "open" ? (
              <SettleForm conflictId={id} />
            ) : (
              <ReopenForm conflictId={id} merged={state === "merged"} />
            ))}
          {!maySettle && state === "open" && (
            <p>
              {spans
                ? "This conflict spans schools, so it is the operator's to settle."
                : "An aid administrator settles this."}
            </p>
          )}
        </div>
      </Card>
    </div>
  );
}
