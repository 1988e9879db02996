import { expect, test } from "vitest";
import { answer } from "@/test/answers";
import { awardSite, NEEDY, PARENT } from "@/test/awards";
import { enrollmentSite } from "@/test/enrollment";
import { ANA, BEN, CY, extract, loan, student } from "@/test/federal-files";
import { idOf, rowsOf } from "@/test/inspect";
import { load } from "@/test/installation";
import { DEE, linesOf, mergeIntoEarlier, NITA } from "@/test/loan-reports";
import { withdrawPrerequisite } from "../../awards";
import { listCounseling, recordCounseling } from "../../enrollment";
import type { Context } from "../../platform";
import { correctStudent, openStudent } from "../../students";
import { showReport } from "..";

const reason = "Checked";
const ELSEWHERE = { schoolCode: "00777700" };

test("the 30-day warning names the piece that each loan lacks, and notes with no loan", async () => {
  const warning = linesOf("thirty-day-warning", "first_name program note_type missing days_waiting");
  const site = await awardSite("2026-08-24");
  const { aid, otherAid, clock, admit, enter, record, clear, confirm, release, cancel } = site;
  const [ana, ben, cy] = [await admit(ANA, NEEDY), await admit(BEN, NEEDY), await admit(CY, NEEDY)];
  // Only her ISIR tells of Dee's note.
  const dee = await admit(DEE, NEEDY, { summary: { directNote: "A" } });
  const loans = [];
  for (const id of [ana, ben, dee]) loans.push(await enter(id, "subsidized", "3000"));
  await clear(ana);
  await record({ studentId: cy }, "direct-note");
  clock.setDay("2026-09-01");
  // The student's note is not the parent's.
  await enter(ana, "parent-plus", "1000", { ...PARENT, reason });
  const [cysNote, plus] = ["Cyrus||direct-note|loan|31", "Ana|parent-plus||note-and-disbursement|0"];
  expect(await warning(aid)).toEqual([
    cysNote,
    "Ana|subsidized||disbursement|8",
    "Ben|subsidized||note-and-disbursement|8",
    "Dee|subsidized||disbursement|8",
    plus,
  ]);
  const { totals } = await showReport(aid, { name: "thirty-day-warning" });
  expect(totals.map(({ value }) => value)).toEqual(["4", "1", "1"]);
  expect([await warning(aid, { award_year: "2025-26" }), await warning(otherAid)]).toEqual([[], []]);

  await record({ studentId: dee }, "entrance-counseling");
  await confirm(dee, "2026-08-24");
  expect([await release(loans[0]), await release(loans[2])]).toEqual([[], []]);
  await cancel(loans[1]);
  expect(await warning(aid)).toEqual([cysNote, plus]);

  const note = (await rowsOf(aid, "prerequisites")).find(
    ({ studentId, facts }) => studentId === ana && facts.kind === "direct-note",
  );
  await withdrawPrerequisite(aid, { prerequisiteId: note.id, reason });
  await admit(
    DEE,
    { ...NEEDY, transactionNumber: 2, processedOn: "2026-08-30" },
    { summary: { directNote: "N" } },
  );
  // Cyrus's unused note lapses after a year.
  clock.setDay("2027-08-02");
  expect(await warning(aid)).toEqual([
    "Ana|subsidized||note|343",
    "Dee|subsidized||note|343",
    "Ana|parent-plus||note-and-disbursement|335",
  ]);
});

const duplicates = linesOf("duplicate-borrowers", "first_name cause loan_type school period_begin amount");

test("loans at two schools clash by period or academic year, unless one is cancelled", async () => {
  const { aid, otherAid, admit, enter, there } = await awardSite();
  const summer = { periodBegin: "2026-05-20", periodEnd: "2026-08-10", ...ELSEWHERE };
  const history = [
    student(BEN, { loans: [loan(500, 2026, { ...ELSEWHERE, status: "CA" }), loan(900, 2025, summer)] }),
    student(CY, { loans: [loan(700, 2024), loan(800, 2024, { ...ELSEWHERE, loanType: "D2" })] }),
    student(DEE, { loans: [loan(600, 2026), loan(650, 2026, { schoolCode: "00100201", loanType: "D2" })] }),
  ];
  await load(aid, extract(history));
  const ours = await enter(await admit(ANA, NEEDY), "subsidized", "1000", { reason });
  await enter(await admit(BEN, NEEDY), "subsidized", "1100", { reason });
  const anaThere = await there.admit(ANA, NEEDY);
  const following = { periodBegin: "2027-05-10", periodEnd: "2027-08-01", academicYearEnd: "2027-08-01" };
  await there.enter(anaThere, "unsubsidized", "1200", {
    ...following,
    academicYearBegin: "2027-01-11",
    reason,
  });

  const ana = ["Ana|two-schools|D1|00100200|2026-08-24|1000", "Ana|two-schools|D2|00999900|2027-05-10|1200"];
  const cy = ["Cyrus|two-schools|D1|00100200|2024-08-20|700", "Cyrus|two-schools|D2|00777700|2024-08-20|800"];
  expect(await duplicates(aid)).toEqual(ana);
  expect((await duplicates(aid, { award_year: "2024-25" })).sort()).toEqual(cy);
  expect(await duplicates(aid, { award_year: "all" })).toHaveLength(4);
  expect(await duplicates(otherAid, { award_year: "all" })).toEqual(ana);
  expect(await linesOf("duplicate-borrowers", "award school_name")(aid)).toEqual([
    `${ours.awardId}|Home College`,
    "|Other College",
  ]);
});

test("two of one type clash here, and merged records are one borrower with one of each reported loan", async () => {
  const counseling = linesOf("counseling-status", "first_name status");
  const { aid, admit, enter, record, cancel } = await awardSite();
  await load(aid, extract([ANA, NITA].map((person) => student(person, { loans: [loan(700)] }))));
  const [ana, nita] = [await admit(ANA, NEEDY), await admit(NITA, NEEDY)];
  await enter(ana, "subsidized", "1000", { reason });
  const second = await enter(nita, "subsidized", "1500", { reason });
  await record({ studentId: nita }, "entrance-counseling");
  const otherParent = { ...PARENT, borrowerSsn: "666-90-1111", borrowerFirstName: "Luis" };
  for (const parent of [PARENT, otherParent]) await enter(ana, "parent-plus", "300", { ...parent, reason });
  expect([await duplicates(aid), await counseling(aid)]).toEqual([[], ["Ana|not-needed", "Nita|done"]]);

  await mergeIntoEarlier(aid);
  expect((await duplicates(aid, { award_year: "all" })).sort()).toEqual([
    "Ana|same-type|D1|00100200|2026-08-24|1000",
    "Ana|same-type|D1|00100200|2026-08-24|1500",
  ]);
  expect(await counseling(aid)).toEqual(["Ana|done"]);
  await cancel(second);
  await enter(ana, "parent-plus", "400", { ...PARENT, reason });
  expect(await duplicates(aid)).toEqual([
    "Ana|same-type|D4|00100200|2026-08-24|300",
    "Ana|same-type|D4|00100200|2026-08-24|400",
  ]);
});

test("borrowers' changed identifiers are listed, with no whole SSN and no other school's reason", async () => {
  const changes = linesOf(
    "identity-changes",
    "first_name date identifier parent old_value new_value source reason",
  );
  const { aid, otherAid, clock, admit, enter, change, there } = await awardSite("2026-12-01");
  const history = [
    student(ANA, { loans: [loan(700)] }),
    student(CY, { loans: [loan(800, 2024, ELSEWHERE)] }),
  ];
  await load(aid, extract(history, "2026-05-01"));
  // Her ISIR only adds the middle name that the extract had no room for.
  await admit(ANA, { ...NEEDY, middleName: "Beatriz" });
  await there.admit(ANA, { ...NEEDY, middleName: "Beatriz" });
  const plus = await enter(await admit(BEN, NEEDY), "parent-plus", "1000", { ...PARENT, reason });
  const [ana, ben, cy] = [await idOf(aid, ANA), await idOf(aid, BEN), await idOf(aid, CY)];
  async function correct(by: Context, studentId: number, typed: Record<string, string>) {
    const { profile } = await openStudent(by, { studentId });
    await correctStudent(by, { ...profile, studentNumber: "", studentId, reason, ...typed });
  }
  clock.setDay("2026-12-10");
  await correct(aid, ana, { ssn: "666992222", lastName: "Marsh" });
  await correct(aid, cy, { lastName: "Vu" });
  clock.setDay("2026-12-11");
  await correct(otherAid, ana, { birthDate: "2003-04-16", reason: "Their own note" });
  clock.setDay("2026-12-12");
  await correct(aid, ben, { firstName: "Benedict" });
  await change(plus, { borrowerLastName: "Okafor", reason });

  const all = [
    "Benedict|2026-12-12|name||Ben Okafor|Benedict Okafor|entered|Checked",
    expect.stringMatching(/^Benedict\|2026-12-12\|name\|Rosa Okafor\|Rosa Lopez\|Rosa Okafor\|entered/),
    "Ana|2026-12-11|birth-date||2003-04-15|2003-04-16|entered|",
    "Ana|2026-12-10|ssn||2222|2222|entered|Checked",
    "Ana|2026-12-10|name||Ana Beatriz Lopez|Ana Beatriz Marsh|entered|Checked",
  ];
  expect(await changes(aid)).toEqual(all);
  expect(await changes(aid, { from: "2026-12-11", to: "2026-12-11" })).toEqual([all[2]]);
  expect(await changes(otherAid)).toEqual([]);
});

test("entrance counseling is needed by first-time borrowers, and PLUS counseling after an endorser or appeal", async () => {
  const status = linesOf(
    "counseling-status",
    "first_name counseling parent status first_time_borrower done_date",
  );
  const { aid, admit, enter, record } = await awardSite();
  await load(aid, extract([student(CY, { loans: [loan(700)] })]));
  const [ana, ben, cy] = [await admit(ANA, NEEDY), await admit(BEN, NEEDY), await admit(CY, NEEDY)];
  for (const id of [cy, ben, ana]) await enter(id, "subsidized", "1000", { reason });
  await enter(ana, "unsubsidized", "1000", { reason });
  await record({ studentId: ana }, "entrance-counseling");
  const parents = [];
  for (const [id, outcome] of [
    [ana, "appeal"],
    [ben, "approved"],
    [cy, "appeal"],
  ] as const) {
    parents.push(await enter(id, "parent-plus", "1000", { ...PARENT, reason }));
    await record(parents.at(-1), "credit", { outcome });
  }
  await record(parents[2], "plus-counseling", { date: "2026-08-05" });

  const all = [
    "Ana|entrance||done|Y|2026-08-01",
    "Ana|plus|Rosa Lopez|needed||",
    "Ben|entrance||needed|Y|",
    "Cyrus|entrance||not-needed|N|",
    "Cyrus|plus|Rosa Lopez|done||2026-08-05",
  ];
  expect(await status(aid)).toEqual(all);
  expect(await status(aid, { show: "needed" })).toEqual([all[1], all[2]]);
  expect(await status(aid, { counseling: "PLUS" })).toEqual([all[1], all[4]]);
  expect(await status(aid, { award_year: "2025-26" })).toEqual([]);
  await expect(status(aid, { show: "some" })).rejects.toThrow("all, needed");
});

test("exit counseling is due 30 days after a borrower leaves, and stays listed until it is done", async () => {
  const status = linesOf("counseling-status", "first_name counseling status due_date done_date");
  const { aid, otherAid, on, imports } = await enrollmentSite("2026-09-01");
  await imports([ANA, answer()], [BEN, answer()], [CY, answer()]);
  await on("2026-12-21");
  await imports([ANA, answer("W", "2026-11-20")], [BEN, answer("W", "2026-11-21")]);
  const ben = "Ben|exit|needed|2026-12-21|";
  expect(await status(aid)).toEqual(["Ana|exit|overdue|2026-12-20|", ben]);
  const [{ id }] = (await listCounseling(aid, {})).rows;
  await recordCounseling(aid, { changeIds: [id], way: "sent", date: "2026-12-21" });
  expect(await status(aid)).toEqual(["Ana|exit|done|2026-12-20|2026-12-21", ben]);
  expect([await status(aid, { award_year: "2025-26" }), await status(otherAid)]).toEqual([[ben], []]);
});
