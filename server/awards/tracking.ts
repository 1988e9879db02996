import { among, awards, awardTracking, type Reader, type Transaction } from "@/db";
import type { Award } from "@/rules/awards/award";
import { isReported, reportOf } from "@/rules/common-record/report";
import { type RecordStanding, standingOf } from "@/rules/common-record/standing";
import { type Tracking, UNTRACKED } from "@/rules/common-record/tracking";
import type { Day } from "@/rules/values/day";
import type { Context } from "../platform";

export type KeptTracking = Pick<typeof awardTracking.$inferSelect, "tracking" | "clocks">;

export async function keptTracking(
  reader: Reader,
  awardIds: readonly number[],
): Promise<Map<number, KeptTracking>> {
  const { awardId, tracking, clocks } = awardTracking;
  const rows =
    awardIds.length === 0
      ? []
      : await reader
          .select({ awardId, tracking, clocks })
          .from(awardTracking)
          .where(among(awardId, awardIds));
  return new Map(rows.map((row) => [row.awardId, row]));
}

export function standingFrom(award: Award, kept: KeptTracking | undefined, today: Day): RecordStanding {
  return standingOf(reportOf(award), kept?.tracking ?? UNTRACKED, kept?.clocks ?? [], today);
}

export interface Tracked {
  id: number;
  facts: Award;
  isNew?: boolean;
  /** Given where its exchanges have moved. */
  tracking?: Tracking;
}

/** Brings these awards' standing with the Department up to date. Their students must be locked. */
export async function retrack(tx: Transaction, context: Context, given: readonly Tracked[]): Promise<void> {
  const [today, rows] = [context.clock.today(), given.filter(({ facts }) => isReported(facts.program))];
  const kept = await keptTracking(
    tx,
    rows.flatMap(({ id, isNew }) => (isNew ? [] : id)),
  );
  const next = rows.map(({ id, facts, tracking = kept.get(id)?.tracking ?? null }) => {
    const earlier = { tracking, clocks: kept.get(id)?.clocks ?? [] };
    const { state, toSend, rejection, disputes, clocks } = standingFrom(facts, earlier, today);
    return {
      awardId: id,
      schoolId: context.school.id,
      state,
      toSend,
      open: disputes.length > 0 || (rejection !== null && state === "rejected"),
      unreportedSince: clocks.flatMap(({ since, sent }) => (sent ? [] : since)).sort()[0] ?? null,
      clocks,
      tracking,
    };
  });
  const booked = rows.flatMap(({ id, tracking }) =>
    tracking?.booking && !kept.get(id)?.tracking?.booking ? id : [],
  );
  if (booked.length > 0) await tx.update(awards).set({ unposted: true }).where(among(awards.id, booked));
  await tx.insertMany(
    awardTracking,
    next.filter(({ awardId }) => !kept.has(awardId)),
  );
  await tx.updateManyBy(
    awardTracking,
    ["awardId"],
    next.filter(({ awardId }) => kept.has(awardId)),
  );
}
