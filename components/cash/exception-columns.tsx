import clsx from "clsx";
import type { ReactNode } from "react";
import { CAUSES, type Side, sideText, subjectText } from "@/rules/cash/exceptions";
import { formatDay } from "@/rules/values/day";
import { formatMoney } from "@/rules/values/money";
import { formatMonth, type Month } from "@/rules/values/month";
import { listName } from "@/rules/values/names";
import type { ListedException } from "@/server/cash";
import { DialogButton } from "../ui/dialog";
import { FactList } from "../ui/layout";
import { Badge } from "../ui/status";
import { actionsColumn, type Column, TwoLines } from "../ui/table";
import { StudentName } from "./columns";
import { NoteForm, type Noting } from "./note-forms";

const SIDES = { ours: "Ours", accounts: "Student accounts", department: "Department" } as const;

export const exceptionName = ({ student, facts }: ListedException): string =>
  [student ? listName(student) : facts.who, subjectText(facts)].filter(Boolean).join(", ");

/** What differs from ours stands out. */
function SideCell({ side, ours }: { side: Side | null; ours: Side | null }): ReactNode {
  if (!side) return <span className="text-muted">Nothing</span>;
  return (
    <>
      <span className={clsx(ours && side.amount !== ours.amount && "font-semibold text-bad")}>
        {formatMoney(side.amount)}
      </span>{" "}
      {side.date && (
        <span
          className={clsx(
            "mt-0.5 block text-xs",
            ours && side.date !== ours.date ? "font-semibold text-bad" : "text-muted",
          )}
        >
          {formatDay(side.date)}
        </span>
      )}
    </>
  );
}

const STATES = { open: null, explained: "Explained", cleared: "Cleared" };

export function exceptionColumns(month: Month, opensAwards: boolean): Column<ListedException>[] {
  return [
    {
      header: "About",
      nowrap: true,
      cell: ({ student, facts }) =>
        student || facts.who ? (
          <TwoLines under={subjectText(facts)}>
            {student ? (
              <StudentName student={student} awardId={facts.awardId} opensAwards={opensAwards} />
            ) : (
              facts.who
            )}
          </TwoLines>
        ) : (
          <TwoLines under={facts.about === "summary" && "Summaries, after the other exceptions"}>
            <span className="font-medium">{subjectText(facts)}</span>
          </TwoLines>
        ),
    },
    {
      header: "Cause",
      cell: ({ cause, since, state }) => (
        <TwoLines under={since < month && `Since ${formatMonth(since)}`}>
          {CAUSES[cause].name} {STATES[state] && <Badge tone="good">{STATES[state]}</Badge>}
        </TwoLines>
      ),
    },
    ...Object.entries(SIDES).map(([side, header]): Column<ListedException> => ({
      header,
      right: true,
      cell: ({ facts }) =>
        (side !== "accounts" || facts.about === "disbursement") && (
          <SideCell side={facts[side as keyof typeof SIDES]} ours={facts.ours} />
        ),
    })),
    {
      header: "Note and owner",
      cell: ({ note, notedBy, owner, state }) => (
        <TwoLines under={owner}>
          {notedBy === null && state === "open" && (
            <Badge tone="warn">{note ? "Changed since this note" : "Needs a note"}</Badge>
          )}{" "}
          <span className="wrap-anywhere">{note}</span>
        </TwoLines>
      ),
    },
  ];
}

export const noteColumn = (noting: Noting): Column<ListedException> =>
  actionsColumn((row) => {
    const { id, version, note, ownerId, state, cause, facts } = row;
    return (
      <DialogButton
        key={id}
        look="quiet"
        className="-my-1.5"
        label="Note"
        aria-label={`Note: ${exceptionName(row)}, ${CAUSES[cause].name}`}
        title={exceptionName(row)}
      >
        <NoteForm
          noting={noting}
          exceptions={[{ id, version }]}
          was={{ note, ownerId, explained: state === "explained" }}
        >
          <div className="space-y-3 text-sm">
            <FactList
              facts={Object.entries(SIDES).flatMap(([side, label]) =>
                side === "accounts" && facts.about !== "disbursement"
                  ? []
                  : { label, text: sideText(facts[side as keyof typeof SIDES]) },
              )}
            />
            <p>
              <span className="font-semibold">{CAUSES[cause].name}.</span> {CAUSES[cause].step}
            </p>
          </div>
        </NoteForm>
      </DialogButton>
    );
  });
