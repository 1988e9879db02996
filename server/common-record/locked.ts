import { and, eq } from "drizzle-orm";
import { among, awardExchanges, awards, type Reader, type Transaction, unindexed } from "@/db";
import { isReported } from "@/rules/common-record/report";
import { AwardBook, type AwardRow, noSuchAward, requireRow } from "../awards";
import type { DocumentRow } from "../cod";
import type { Context } from "../platform";
import { Tracker } from "./tracker";

export async function carriedBy(reader: Reader, { id }: DocumentRow): Promise<number[]> {
  const { awardId, documentId } = awardExchanges;
  const found = await reader.selectDistinct({ awardId }).from(awardExchanges).where(eq(documentId, id));
  return found.map((each) => each.awardId);
}

/** Locks these awards' students, and gives those of the awards that a Common Record carries. */
export async function trackAwards(
  tx: Transaction,
  context: Context,
  awardIds: readonly number[],
): Promise<{ rows: AwardRow[]; tracker: Tracker }> {
  const found = await tx
    .select({ id: awards.id, studentId: awards.studentId })
    .from(awards)
    .where(and(among(awards.id, awardIds), unindexed(awards.schoolId, context.school.id)));
  if (found.length < new Set(awardIds).size) throw noSuchAward();
  const book = await AwardBook.open(tx, context, { studentIds: found.map(({ studentId }) => studentId) });
  const rows = found
    .map(({ id, studentId }) => requireRow(book.packages, book.caseload.withId(studentId), id))
    .filter(({ program }) => isReported(program));
  return { rows, tracker: await Tracker.gather(tx, context, rows) };
}
