import type { ReactNode } from "react";
import type { Disbursement } from "@/rules/awards/award";
import { periodText, sequenceText } from "@/rules/awards/changes";
import type { Hold } from "@/rules/awards/holds";
import { PREREQUISITES } from "@/rules/awards/prerequisites";
import { type Day, formatDay } from "@/rules/values/day";
import { formatMoney } from "@/rules/values/money";
import type { AwardFile } from "@/server/awards";
import { DialogButton } from "../ui/dialog";
import { Card } from "../ui/layout";
import { Badge } from "../ui/status";
import { actionsColumn, type Column, Table, TwoLines } from "../ui/table";
import { AdjustForm } from "./change-forms";
import { Holds } from "./columns";
import { PrerequisiteForm } from "./prerequisite-form";
import { ReleaseForm } from "./release-forms";

/** A hold that only depends on the day does not stop a release that gives the true one. */
const BY_DATE = ["cod-050", "local-paid-already"];

export function Disbursements({
  file,
  today,
  mayChange,
}: {
  file: AwardFile;
  today: Day;
  mayChange: boolean;
}): ReactNode {
  const { id: awardId, version, award, holds } = file;
  const first = award.disbursements.find(({ state }) => state === "scheduled");
  const saidAlready = (hold: Hold): boolean =>
    (holds[first?.number ?? 0] ?? []).some(({ message }) => message === hold.message);
  const step = ({ number, period }: Disbursement, { needs }: Hold): ReactNode =>
    mayChange &&
    needs && (
      <DialogButton
        look="quiet"
        className="-my-1.5"
        label="Record"
        aria-label={`Record: ${PREREQUISITES[needs]}, disbursement ${number}`}
        title={PREREQUISITES[needs]}
      >
        <PrerequisiteForm kinds={[needs]} on={{ awardId, award }} periods={[period.begin]} today={today} />
      </DialogButton>
    );
  const standing = (each: Disbursement): ReactNode => {
    if (each.state !== "scheduled")
      return (
        <Badge tone={each.state === "released" ? "good" : "plain"}>
          {each.state === "released" ? "Released" : "Cancelled"}
        </Badge>
      );
    const own = holds[each.number] ?? [];
    const fresh = each === first ? own : own.filter((hold) => !saidAlready(hold));
    if (fresh.length === 0 && own.length > 0)
      return <span className="text-muted">Held, like disbursement {first?.number}</span>;
    return <Holds holds={fresh} step={(hold) => step(each, hold)} />;
  };
  const money = (header: string, key: "gross" | "fee" | "net"): Column<Disbursement> => ({
    header,
    right: true,
    cell: (each) => formatMoney(each[key]),
  });
  const columns: Column<Disbursement>[] = [
    {
      header: "No.",
      nowrap: true,
      cell: ({ number, sequence }) => (
        <span title="Number and sequence">
          {number}-{sequenceText(sequence)}
        </span>
      ),
    },
    {
      header: "Date",
      nowrap: true,
      cell: ({ date, period, intensity }) => (
        <TwoLines under={`${periodText(period)}${intensity < 100 ? `, at ${intensity}%` : ""}`}>
          {formatDay(date)}
        </TwoLines>
      ),
    },
    ...(award.loan
      ? [money("Gross", "gross"), money("Fee", "fee"), money("Net", "net")]
      : [money("Amount", "gross")]),
    { header: "State", cell: standing },
  ];
  const actions = actionsColumn<Disbursement>((each) => {
    const { number, state } = each;
    return (
      state !== "cancelled" && (
        <span key={number} className="-my-1.5 inline-flex gap-1">
          {state === "scheduled" && holds[number]?.every(({ code }) => BY_DATE.includes(code)) && (
            <DialogButton
              look="primary"
              label="Release"
              aria-label={`Release disbursement ${number}`}
              title={`Release disbursement ${number}`}
            >
              <ReleaseForm chosen={{ awardId, number, gross: each.gross, net: each.net }} />
            </DialogButton>
          )}
          <DialogButton
            look="quiet"
            label="Adjust"
            opensAs={String(number)}
            aria-label={`Adjust disbursement ${number}`}
            title={`Adjust disbursement ${number}`}
          >
            <AdjustForm awardId={awardId} version={version} disbursement={each} />
          </DialogButton>
        </span>
      )
    );
  });
  return (
    <Card title="Disbursements" flush>
      <Table
        label="Disbursements"
        columns={mayChange ? [...columns, actions] : columns}
        rows={award.disbursements}
      />
    </Card>
  );
}
