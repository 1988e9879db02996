import { and, eq, isNull, type SQL } from "drizzle-orm";
import { z } from "zod";
import { awards, awardTracking } from "@/db";
import { reportOf } from "@/rules/common-record/report";
import { standingOf } from "@/rules/common-record/standing";
import type { Exchange, Tracking } from "@/rules/common-record/tracking";
import { checkReason } from "@/rules/edits/identity";
import type { Day } from "@/rules/values/day";
import type { AwardRow } from "../awards";
import { action, audit, type Context, noInput, passed, rowId, typed } from "../platform";
import { inReportingView } from "./list";
import { trackAwards } from "./locked";

export interface Marked {
  awards: number;
}

const AT_A_TIME = 500;
const chosen = z.array(rowId).min(1).max(AT_A_TIME);

type Mark = (row: AwardRow, tracking: Tracking, today: Day) => Exchange | null;

async function mark(
  context: Context,
  awardIds: readonly number[],
  exchangeFor: Mark,
  reason: string | null,
): Promise<Marked> {
  let total = 0;
  for (let from = 0; from < awardIds.length; from += AT_A_TIME)
    total += await context.db.write(async (tx) => {
      const { rows, tracker } = await trackAwards(tx, context, awardIds.slice(from, from + AT_A_TIME));
      const marked = rows.flatMap((row) => {
        const exchange = exchangeFor(row, tracker.tracking(row), context.clock.today());
        if (exchange) tracker.add(row, exchange, { reason });
        return exchange ? row.id : [];
      });
      if (marked.length > 0) await audit(tx, context, "reporting-marked", { awardIds: marked });
      return tracker.save(tx);
    });
  return { awards: total };
}

const again: Mark = ({ facts }, tracking, today) => {
  const { state, toSend } = standingOf(reportOf(facts), tracking, [], today);
  return state === null || toSend ? null : { kind: "again" };
};

const assumed: Mark = ({ facts }, tracking, today) => {
  const report = reportOf(facts);
  const { state } = standingOf(report, tracking, [], today);
  // The Department's count of a disbursement's changes is known better than ours, where it is known at all.
  const disbursements = report.disbursements.map((each) => {
    const theirs = tracking.expected?.disbursements.find(({ number }) => number === each.number);
    const moved = theirs?.released && (theirs.gross !== each.gross || theirs.date !== each.date);
    return theirs ? { ...each, sequence: (theirs.sequence ?? 1) + Number(!!moved) } : each;
  });
  return state === null || state === "accepted"
    ? null
    : { kind: "assumed", report: { ...report, disbursements } };
};

const idsWhere = async ({ db }: Context, where: SQL | undefined): Promise<number[]> => {
  const found = await db.read
    .select({ id: awards.id })
    .from(awardTracking)
    .innerJoin(awards, eq(awards.id, awardTracking.awardId))
    .where(where)
    .orderBy(awards.id);
  return found.map(({ id }) => id);
};

/** Puts awards in the next batch though they have not changed, as once the cause of a rejection is put right. */
export const sendAgain = action({
  may: "enter-awards",
  input: z.object({ awardIds: chosen }),
  run: (context, { awardIds }) => mark(context, awardIds, again, null),
});

export const sendRejectedAgain = action({
  may: "enter-awards",
  input: noInput,
  run: async (context) =>
    mark(
      context,
      await idsWhere(
        context,
        and(inReportingView(context, "attention"), eq(awardTracking.state, "rejected")),
      ),
      again,
      null,
    ),
});

/** For awards that the Department has as they stand, through its website or other software. */
export const markReported = action({
  may: "enter-awards",
  input: z.object({ awardIds: chosen, reason: typed }),
  run: (context, { awardIds, reason }) => mark(context, awardIds, assumed, passed(checkReason(reason))),
});

/** Likewise for each of the session's year that has never been in an exchange, as when a school moves here in mid-year. */
export const markYearReported = action({
  may: "enter-awards",
  input: z.object({ reason: typed }),
  async run(context, input) {
    const reason = passed(checkReason(input.reason));
    const ids = await idsWhere(context, and(inReportingView(context, "all"), isNull(awardTracking.tracking)));
    return mark(context, ids, assumed, reason);
  },
});
