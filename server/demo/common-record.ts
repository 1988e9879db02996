import { schools } from "@/db";
import type { AwardProgram } from "@/rules/awards/award";
import { addDays, type Day } from "@/rules/values/day";
import { readReporting, saveParticulars, writeCommonRecord } from "../common-record";
import { LARKFIELD } from "./life";
import { acceptance, rejection, turnedRound, writtenText } from "./responses";
import type { Stage } from "./stage";

const AWARD = /<(Pell|TEACH|DL(?:Subsidized|Unsubsidized|PLUS))>(.*?)<\/\1>/gs;
const PAID_ON = /<DisbursementDate>([^<]*)/;

/** By an award's element and its place among its kind. The demo's own student comes first, and is left alone. */
const REJECTED: Readonly<Record<string, string>> = {
  "Pell 4": rejection("024", "FPSTransactionNumber"),
  "DLUnsubsidized 7": rejection("046", "AcademicYearEndDate"),
};
const MISDATED = "DLSubsidized 10";

function responseTo(document: string, day: Day): string {
  const seen: Record<string, number> = {};
  return turnedRound(document, "RS", day).replace(AWARD, (_, type: string, sent: string) => {
    const place = `${type} ${(seen[type] = (seen[type] ?? 0) + 1)}`;
    const booked = type.startsWith("DL") && /ReleaseIndicator>true/.test(sent);
    const held =
      place === MISDATED
        ? sent.replace(PAID_ON, (__, paid: Day) => `<DisbursementDate>${addDays(paid, 4)}`)
        : sent;
    const answer = REJECTED[place]
      ? sent + REJECTED[place]
      : held.replaceAll("</Disbursement>", `${acceptance()}$&`) +
        acceptance(booked ? `<BookedDate>${day}</BookedDate>` : "");
    return `<${type}>${answer}</${type}>`;
  });
}

/** Larkfield sends the awards that it has brought in. */
export async function sendAwards(
  { staff }: Stage,
  entered: readonly { id: number; program: AwardProgram }[],
  day: Day,
): Promise<number[]> {
  const { db } = await staff(day, LARKFIELD);
  await db.write((tx) => tx.update(schools).set({ eligibilityCode: "01" }));
  const context = await staff(day, LARKFIELD);
  for (const { id: awardId } of entered.filter(({ program }) => program === "parent-plus")) {
    const address = (await readReporting(context, { awardId }))?.usual.address;
    await saveParticulars(context, { awardId, whose: "parent", ...address });
  }
  return (await writeCommonRecord(context, {})).documents.map(({ fileId }) => fileId);
}

/** Each response takes all but two awards, and misdates one payment. */
export async function answerAwards(
  { staff, load }: Stage,
  fileIds: readonly number[],
  day: Day,
): Promise<void> {
  const context = await staff(day, LARKFIELD);
  for (const fileId of fileIds)
    await load(context, `response-${day}-${fileId}.xml`, [
      responseTo(await writtenText(context, fileId), day),
    ]);
}
