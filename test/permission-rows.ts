import { eq } from "drizzle-orm";
import { jobs } from "@/db";
import { saveProgram, saveTerm } from "@/server/academics";
import { inviteUser } from "@/server/access";
import { recheckAllAwards } from "@/server/awards";
import { enterCash, readMonth } from "@/server/cash";
import { writeCommonRecord } from "@/server/common-record";
import { listRoster, runRostersAt } from "@/server/enrollment";
import { enterOverpayment } from "@/server/overpayments";
import { contextAt } from "@/server/platform";
import { resolveReason } from "@/server/screening";
import { openStudent, readAid } from "@/server/students";
import { informStudent, saveTransferProfile, writeInformFile } from "@/server/transfers";
import { enterEarnings } from "@/server/work-study";
import { runDueJobs } from "@/server/worker";
import { answer, FALL, MATHEMATICS } from "./answers";
import { awardDesk } from "./awards";
import { LOANS, posting, POSTING_HEADER, TYPED } from "./cash";
import { seen, table } from "./enrollment";
import { ANA, BEN, CY, extract, loan, OWES_PELL, student } from "./federal-files";
import { idOf, rowsOf } from "./inspect";
import { load, newInstallation, upload } from "./installation";
import { PELL_DEBT } from "./overpayments";
import { CONTACT, DEE, loanElsewhere, SPRING } from "./transfers";
import { ADDRESS, ROUTING } from "./work-study";

export const LEFT = answer("W", "2026-10-20");
export const TERM = { name: "Fall 2026", beginsOn: FALL, endsOn: "2026-12-18" };
export const WAGES = { calendarYear: "2025", transactionNumber: "1", earnings: "900" };
export const DRAWDOWN = {
  ...TYPED,
  kind: "drawdown",
  amount: "500",
  date: "2026-12-01",
  reference: "Home draw",
};
export const evidence = { evidence: "Letter from the holder", evidenceDate: "2026-12-18" };

/** The home school with a row of every kind to aim at. */
export async function furnished() {
  const site = await newInstallation();
  const { aid, otherAid, as, runtime } = site;
  const twins = [student(BEN), student({ ...BEN, firstName: "Paula" })];
  await load(
    aid,
    extract([student(ANA, { loans: [loan(3500)], overpayments: [OWES_PELL] }), ...twins], "2026-01-05"),
  );
  await load(aid, extract([student(CY, { overpayments: [OWES_PELL] })], "2026-01-05"));
  for (const each of [aid, otherAid]) await saveTransferProfile(each, CONTACT);
  const { transferIds } = await informStudent(aid, { ...CY, ...SPRING });
  await writeInformFile(aid, {});
  await load(otherAid, extract([student(CY, { loans: [loanElsewhere(1750)] })]));
  const files = [await upload(aid, extract([student(ANA)])), await upload(aid, extract([student(ANA)]))];
  await runDueJobs(runtime);
  await inviteUser(await as("admin"), { email: "invited@home.example", role: "aid" });
  const first = async (table) => (await rowsOf(runtime, table))[0].id;
  const jobId = await first("jobs");
  await runtime.db.write((tx) => tx.update(jobs).set({ state: "failed" }).where(eq(jobs.id, jobId)));
  const studentId = await idOf(aid, ANA);
  const { key } = (await readAid(aid, { studentId })).verdict.reasons[0];
  const { resolutionId } = await resolveReason(aid, { studentId, key, ...evidence });
  const entered = async (more) =>
    (await enterOverpayment(aid, { studentId, ...PELL_DEBT, ...more })).overpaymentId;
  const command = contextAt(runtime, site.home);
  await load(command, table([ANA, LEFT]));
  await runRostersAt(command);
  const desk = awardDesk(aid);
  const borrower = await desk.admit(DEE, ADDRESS);
  const { awardId } = await desk.enter(borrower, "subsidized", "3000");
  const { documents } = await writeCommonRecord(
    { ...aid, school: { ...aid.school, routingId: ROUTING } },
    {},
  );
  await desk.admit(DEE, { transactionNumber: 2, processedOn: "2026-07-01", sai: 2000 });
  await recheckAllAwards(runtime);
  await enterCash(aid, DRAWDOWN);
  await load(aid, [POSTING_HEADER, posting(ANA, "2026-12-02", 80)]);
  await readMonth(aid, { ...LOANS, month: "2026-12" });
  const rows = {
    entryId: await first("ledgerEntries"),
    awardId,
    batchId: documents[0].fileId,
    reviewIds: [await first("awardReviews")],
    ...(await desk.record({ awardId }, "direct-note")),
    rosterRow: seen((await listRoster(command, {})).rows[0]),
    rosterId: await first("rosters"),
    certificationId: await first("certifications"),
    changeIds: [await first("statusChanges")],
    ...(await saveTerm(command, TERM)),
    ...(await saveProgram(command, { ...MATHEMATICS, name: "Mathematics" })),
    earningsId: (await enterEarnings(aid, { studentId, ...WAGES })).earningsId,
    key,
    resolutionId,
    overpaymentId: await entered({}),
    referredId: await entered({ type: "SE", source: "TRF" }),
    screeningId: await first("screenings"),
    studentId,
    version: (await openStudent(aid, { studentId })).profile.version,
    schoolId: site.home.id,
    userId: (await as("bursar")).actor.userId,
    invitationId: await first("invitations"),
    conflictId: await first("identityConflicts"),
    noticeId: await first("notices"),
    jobId,
    files,
    transferId: transferIds[0],
    alertId: await first("transferAlerts"),
  };
  return { ...site, rows };
}

export type Rows = Awaited<ReturnType<typeof furnished>>["rows"];
