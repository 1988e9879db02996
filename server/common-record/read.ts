import { desc, eq } from "drizzle-orm";
import { z } from "zod";
import { alias, awardExchanges, codDocuments, files, users } from "@/db";
import { type Difference, differences } from "@/rules/common-record/differences";
import { type Address, addressOn, type Particulars } from "@/rules/common-record/particulars";
import { over } from "@/rules/common-record/report";
import type { RecordStanding } from "@/rules/common-record/standing";
import type { Exchange, Tracking } from "@/rules/common-record/tracking";
import type { Finding } from "@/rules/edits/finding";
import { currentPrograms } from "@/rules/enrollment/enrollment";
import { programName } from "@/rules/enrollment/program";
import type { Day } from "@/rules/values/day";
import { namesOf, programsAt } from "../academics";
import { keptTracking, readPackage, requireRow, standingFrom, studentOf } from "../awards";
import { action, auditLook, type Context, rowId } from "../platform";
import { typeOf } from "./named";
import { Outgoing } from "./outgoing";

export interface ExchangeLine {
  id: number;
  on: Day;
  exchange: Exchange;
  /** What an answer held differently from the document that it answers. */
  differences: Difference[];
  reason: string | null;
  by: string | null;
  /** The document that carried it, or the response that brought it. */
  file: { id: number; name: string } | null;
}

export interface AwardReporting
  extends RecordStanding, Pick<Tracking, "waitingSince" | "booking" | "servicer" | "paper"> {
  /** What the edits would say if it left today. An error holds it back. */
  findings: Finding[];
  /** Newest first. */
  exchanges: ExchangeLine[];
  student: Particulars;
  /** Null unless it is a Parent PLUS loan. */
  parent: Particulars | null;
  /** What goes where nothing is given. */
  usual: { address: Address | null; eligibilityCode: string | null; certified: string[] };
  programs: { key: string; name: string }[];
}

const written = alias(files, "written");

async function exchangesOf({ db }: Context, awardId: number): Promise<ExchangeLine[]> {
  const { id, documentId, on, exchange, reason } = awardExchanges;
  const found = await db.read
    .select({
      id,
      documentId,
      on,
      exchange,
      reason,
      by: users.name,
      brought: { id: files.id, name: files.name },
      carried: { id: written.id, name: written.name },
    })
    .from(awardExchanges)
    .leftJoin(users, eq(users.id, awardExchanges.userId))
    .leftJoin(files, eq(files.id, awardExchanges.fileId))
    .leftJoin(codDocuments, eq(codDocuments.id, awardExchanges.documentId))
    .leftJoin(written, eq(written.id, codDocuments.fileId))
    .where(eq(awardExchanges.awardId, awardId))
    .orderBy(desc(id));
  return found.map(({ brought, carried, documentId: document, ...line }) => {
    const answer = line.exchange;
    const sent = found.find(
      (each) => each.documentId === document && each.exchange.kind === "sent",
    )?.exchange;
    const answers = answer.kind === "answered" && !answer.rejected && sent?.kind === "sent";
    return {
      ...line,
      differences: answers ? differences(sent.report, over(sent.report, answer.said)) : [],
      file: brought ?? carried,
    };
  });
}

/** How one award stands with the Department. Null for a program that the Common Record does not carry. */
export const readReporting = action({
  may: "read-awards",
  input: z.object({ awardId: rowId }),
  async run(context, { awardId }): Promise<AwardReporting | null> {
    const { db, school, clock } = context;
    const { person, packages } = await readPackage(context, await studentOf(context, awardId));
    const row = requireRow(packages, person, awardId);
    if (!typeOf(row)) return null;
    await auditLook(context, "award-viewed", {
      studentId: person[0].student.id,
      awardId,
      with: ["reporting"],
    });
    const outgoing = await Outgoing.gather(db.read, context, packages, [person]);
    const [{ isir, enrollment }, { borrower }] = [packages.settingFor(person, row.awardYear, row), row.facts];
    const { waitingSince, booking, servicer, paper } = outgoing.tracker.tracking(row);
    const catalogue = await programsAt(db.read, school.id);
    const names = namesOf(catalogue);
    return {
      ...standingFrom(row.facts, (await keptTracking(db.read, [awardId])).get(awardId), clock.today()),
      ...{ waitingSince, booking, servicer, paper },
      findings: outgoing.due(person, row)?.findings ?? [],
      exchanges: await exchangesOf(context, awardId),
      student: outgoing.addresses.of(person, null),
      parent: borrower && outgoing.addresses.of(person, borrower.key),
      usual: {
        address: addressOn(isir),
        eligibilityCode: school.eligibilityCode,
        certified: enrollment ? currentPrograms(enrollment).map((each) => programName(each, names)) : [],
      },
      programs: catalogue.map((each) => ({ key: each.key, name: programName(each, names) })),
    };
  },
});
