import { eq } from "drizzle-orm";
import { awardDefaults, awards } from "@/db";
import { RELEASE_AHEAD_DAYS } from "@/rules/parameters/disbursing";
import { type AwardYear, awardYearOf } from "@/rules/values/award-year";
import { addDays, type Day } from "@/rules/values/day";
import { canAward, lateYear, setUpDefaults } from "./award-calendar";
import { paperworkFor, recordPaperwork, releaseThrough } from "./award-office";
import { awardsTable } from "./award-packages";
import { playLateAwards } from "./award-stories";
import { answerAwards, sendAwards } from "./common-record";
import { COLLEGES, LARKFIELD, type Life } from "./life";
import type { Stage } from "./stage";

/** Larkfield brings a year's packages in just after the newest extract, so each award takes over its reported loan or grant. */
async function adoptYear(
  stage: Stage,
  lives: readonly Life[],
  year: AwardYear,
  today: Day,
): Promise<number[]> {
  const [{ staff, load }, day] = [stage, addDays(today, -3)];
  const context = await staff(day, LARKFIELD);
  await load(context, `awards-${year - 1}-${day}.csv`, awardsTable(lives, year, today));
  const entered = await context.db.read
    .select()
    .from(awards)
    .where(eq(awards.awardYear, year))
    .orderBy(awards.id);
  const signed = new Set<string>();
  for (const { id, studentId, program } of entered) {
    // One note covers a student's subsidized and unsubsidized loans.
    const kinds = paperworkFor(program).filter((kind) => !signed.has(`${studentId} ${kind}`));
    for (const kind of kinds) signed.add(`${studentId} ${kind}`);
    await recordPaperwork(context, id, kinds, `${year - 1}-06-${10 + (studentId % 18)}`);
  }
  const ids = entered.map(({ id }) => id);
  await releaseThrough(context, ids, day);
  const sent = await sendAwards(stage, entered, day);
  // In the week before a term's pay day these would bury the pay list's stories.
  await releaseThrough(await staff(today, LARKFIELD), ids, addDays(today, RELEASE_AHEAD_DAYS.value));
  return sent;
}

/** Sets each college's defaults, and enters and pays Larkfield's awards through the same table and forms that staff use. */
export async function playAwards(stage: Stage, lives: readonly Life[], today: Day): Promise<void> {
  const { db } = await stage.staff(today, LARKFIELD);
  // A start that was cut off may have played part of this, which cannot be played twice.
  if ((await db.read.select().from(awardDefaults).limit(1)).length > 0) return;
  const sent: number[] = [];
  for (const year of new Set([lateYear(today), awardYearOf(today)])) {
    for (const { opeid } of COLLEGES) await setUpDefaults(await stage.staff(addDays(today, -3), opeid), year);
    if (canAward(year)) sent.push(...(await adoptYear(stage, lives, year, today)));
  }
  await playLateAwards(stage, today);
  await answerAwards(stage, sent, addDays(today, -1));
}
