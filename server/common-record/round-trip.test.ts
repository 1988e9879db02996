import { expect, test } from "vitest";
import { COMPUTING } from "@/test/answers";
import { PARENT } from "@/test/awards";
import { codPair, valuesIn } from "@/test/common-record";
import { ANA, BEN } from "@/test/federal-files";
import { everythingStored } from "@/test/inspect";
import { documentsOf, paid, studentBlock } from "@/test/school-documents";
import { saveProgram } from "../academics";
import { saveParticulars } from ".";

/* Each `exchange` also checks that both installations then hold the same awards, and that all are accepted. */

const GRADUATE = { dependency: "I", gradeLevel: "6", sai: 9000, pellEligible: false, maximumPell: null };

test.each([
  [2025, "5.0b", "full"],
  [2026, "5.0c", "standard"],
  [2027, "5.0d", "full"],
])(
  "the year ending %i goes as %s, with %s responses, from awarding to cancelling",
  async (year, version, response) => {
    const [fall, spring] = [`${year - 1}-08-24`, `${year}-01-11`];
    const { college, answerer, admit, exchange, setDay } = await codPair(fall, year);
    // Grad PLUS ended with 2025-26, except for a student who keeps the old limits.
    const [ana, ben] = [await admit(ANA), await admit(BEN, GRADUATE, { limitException: true })];
    const pell = await college.enter(ana, "pell");
    const teach = await college.enter(ana, "teach");
    const subsidized = await college.enter(ana, "subsidized", "4500");
    const unsubsidized = await college.enter(ana, "unsubsidized", "2000");
    const parent = await college.enter(ana, "parent-plus", "8000", PARENT);
    await college.giveParentAddress(parent);
    await college.enter(ben, "unsubsidized", "20500", { gradeLevel: "6" });
    const graduate = await college.enter(ben, "grad-plus", "5000", { gradeLevel: "6" });

    const first = await exchange({ response });
    expect(first).toMatchObject({ read: 7, accepted: 7, findings: [] });
    for (const xml of [first.document, first.receipt, first.response]) expect(xml).toContain(`/v${version}"`);
    // Fees are 1.057%, or 4.228% for PLUS, cut to whole dollars.
    const twice = (amounts: string) => `scheduled ${fall} ${amounts}; scheduled ${spring} ${amounts}`;
    expect(await answerer.ledger()).toEqual([
      `Lopez parent-plus 8000; ${twice("4000 169 3831")}`,
      `Lopez pell 7395; ${twice("3697.5 0 3697.5")}`,
      `Lopez subsidized 4500; ${twice("2250 23 2227")}`,
      `Lopez teach 3772; ${twice("1886 0 1886")}`,
      `Lopez unsubsidized 2000; ${twice("1000 10 990")}`,
      `Okafor grad-plus 5000; ${twice("2500 105 2395")}`,
      `Okafor unsubsidized 20500; ${twice("10250 108 10142")}`,
    ]);

    setDay(`${year - 1}-08-26`);
    await college.clear(ana);
    for (const each of [pell, teach, subsidized, unsubsidized]) await college.pay(each);
    expect(await exchange({ response })).toMatchObject({ read: 4, accepted: 4 });

    setDay(`${year - 1}-10-05`);
    await college.adjust(pell, 1, { amount: "2773" });
    await college.adjust(subsidized, 1, { amount: "2000" });
    await college.change(graduate, { amount: "4000" });
    for (const each of [teach, unsubsidized, parent]) await college.cancel(each);
    expect(await exchange({ response })).toMatchObject({ read: 6, accepted: 6 });
    const paidOn = `released ${year - 1}-08-26`;
    expect(await answerer.ledger()).toEqual([
      "Lopez parent-plus 0; cancelled; cancelled",
      `Lopez pell 6470.5; ${paidOn} 2773 0 2773; scheduled ${spring} 3697.5 0 3697.5`,
      `Lopez subsidized 4250; ${paidOn} 2000 21 1979; scheduled ${spring} 2250 23 2227`,
      "Lopez teach 0; cancelled; cancelled",
      "Lopez unsubsidized 0; cancelled; cancelled",
      `Okafor grad-plus 4000; ${twice("2000 84 1916")}`,
      `Okafor unsubsidized 20500; ${twice("10250 108 10142")}`,
    ]);

    for (const { runtime } of [college, answerer]) {
      const stored = await everythingStored(runtime);
      expect([ANA.ssn, BEN.ssn, "666908172", "Okafor"].filter((each) => stored.includes(each))).toEqual([
        "Okafor",
      ]);
    }
  },
);

test("two adjustments between batches take one sequence number, and a cut to zero the next", async () => {
  const { college, admit, exchange } = await codPair("2025-08-24", 2026);
  const ana = await admit(ANA);
  await college.clear(ana);
  const pell = await college.enter(ana, "pell");
  await college.pay(pell);
  await college.adjust(pell, 1, { amount: "3500" });
  const sequences = async () => valuesIn((await exchange()).document, "DisbursementSequenceNumber");
  expect(await sequences()).toEqual(["01", "01"]);
  for (const amount of ["3000", "2500"]) await college.adjust(pell, 1, { amount });
  expect(await sequences()).toEqual(["02", "01"]);
  // What is released and unchanged stays out.
  await college.adjust(pell, 2, { amount: "1000" });
  expect(await sequences()).toEqual(["01"]);
  await college.adjust(pell, 1, { amount: "0" });
  expect(await sequences()).toEqual(["03", "01"]);
  await college.adjust(pell, 2, { amount: "900" });
  expect(await sequences()).toEqual(["01"]);
});

test("a cancelled loan that the college's own system brings back is revived at both ends", async () => {
  const { college, answerer, admit, exchange } = await codPair("2025-08-24", 2026);
  const ana = await admit(ANA);
  await college.clear(ana);
  const saved = await college.enter(ana, "subsidized", "4500");
  await college.pay(saved);
  await exchange();
  await college.cancel(saved);
  await exchange();

  const { document, loan } = documentsOf(2026);
  const payments = [
    paid(1, 1500, "2025-08-24", { sequence: 3 }),
    paid(2, 1500, "2026-01-11", { released: false }),
  ];
  const revived = loan("DLSubsidized", ANA, 3000, payments, { key: null });
  expect(await college.answer(document([studentBlock(ANA, [revived])]))).toMatchObject({ accepted: 1 });
  expect(valuesIn((await exchange()).document, "DisbursementSequenceNumber")).toEqual(["03", "01"]);
  expect(await answerer.ledger()).toEqual([
    "Lopez subsidized 3000; released 2025-08-24 1500 15 1485; scheduled 2026-01-11 1500 15 1485",
  ]);
});

test("a new loan takes the room of one that is cancelled in the same batch", async () => {
  const { college, admit, exchange } = await codPair("2025-08-24", 2026);
  const ana = await admit(ANA);
  const first = await college.enter(ana, "subsidized", "4500");
  await exchange();
  await college.cancel(first);
  await college.enter(ana, "subsidized", "4400");
  const { document } = await exchange();
  expect(valuesIn(document, "FinancialAwardID")).toEqual([
    `${ANA.ssn}S26G77778001`,
    `${ANA.ssn}S26G77778002`,
  ]);
});

test.each([
  ["has been reported", true],
  ["has not been reported", false],
])(
  "a second Pell takes over the one record for the year, where the first's cancellation %s",
  async (_, told) => {
    const { college, answerer, admit, exchange, setDay } = await codPair("2025-08-24", 2026);
    const ana = await admit(ANA);
    await college.clear(ana);
    const first = await college.enter(ana, "pell");
    await college.pay(first);
    await exchange();
    await college.cancel(first);
    if (told) await exchange();

    setDay("2026-01-12");
    const second = await college.enter(ana, "pell", "", { periodBegin: "2026-01-11" });
    const inTurn = async () => {
      const { response, rejected } = await answerer.answer(await college.send());
      expect(rejected).toBe(0);
      expect(await college.hear(response)).toMatchObject({ accepted: 1, findings: [] });
      expect(await college.states()).toEqual(["pell accepted"]);
    };
    await inTurn();
    await college.pay(second);
    await inTurn();
    const spring = "released 2026-01-12 3697.5 0 3697.5";
    expect(await college.ledger()).toEqual([
      "Lopez pell 0; cancelled; cancelled",
      `Lopez pell 3697.5; ${spring}`,
    ]);
    expect(await answerer.ledger()).toEqual([`Lopez pell 3697.5; ${spring}; cancelled`]);
  },
);

test("awards whose working a document does not carry are still accepted as they were made", async () => {
  const { college, admit, exchange } = await codPair("2026-08-24");
  let count = 0;
  const student = (lastName: string, isir = {}) =>
    admit({ ...ANA, ssn: `66611000${count++}`, lastName }, isir);
  const term = (date: string, periodEnd: string, more = {}) => ({
    date,
    periodBegin: date,
    periodEnd,
    ...more,
  });
  const [fall, spring] = [term("2026-08-24", "2026-12-18"), term("2027-01-11", "2027-05-07")];
  const reason = "Checked";

  await college.enter(await student("Parttime"), "pell", "", { credits: "7" });
  await college.enter(await student("Summer"), "pell", "", {
    periodEnd: "2027-08-06",
    payments: [fall, spring, term("2027-05-17", "2027-08-06")],
    reason,
  });
  await college.enter(await student("Quarters"), "pell", "", {
    calendar: "quarter",
    payments: [
      term("2026-08-24", "2026-11-06"),
      term("2026-11-16", "2027-02-12"),
      term("2027-02-22", "2027-05-07"),
    ],
  });
  await college.enter(await student("Teacher"), "teach", "", { credits: "9" });
  await college.enter(await student("Halftime"), "subsidized", "", { credits: "6", reason });
  const denied = await student("Denied");
  await college.record({ studentId: denied }, "plus-denial", { reason });
  await college.enter(denied, "subsidized", "4500");
  await college.enter(denied, "unsubsidized", "6000");
  const professional = { gradeLevel: "6", coursework: "professional", costOfAttendance: "80000.50" };
  const doctor = await college.enter(
    await student("Doctor", GRADUATE),
    "unsubsidized",
    "50000",
    professional,
  );
  // Only the program's credential level tells a professional student from any other graduate.
  await saveProgram(college.aid, {
    ...COMPUTING,
    cipCode: "51.1201",
    credentialLevel: "07",
    name: "Medicine",
  });
  const [{ key }] = (await college.reporting(doctor)).programs;
  await saveParticulars(college.aid, { ...doctor, programKey: key });
  expect(await exchange()).toMatchObject({ accepted: 8 });
});

test("O'Neil & Sons is a name at both ends", async () => {
  const { college, answerer, admit, exchange } = await codPair("2025-08-24", 2026);
  const lastName = "O'Neil & Sons";
  const studentId = await admit({ ...ANA, lastName });
  await college.giveParentAddress(
    await college.enter(studentId, "parent-plus", "8000", {
      ...PARENT,
      borrowerLastName: "Núñez <Ltd> & Co",
    }),
  );
  expect(valuesIn((await exchange()).response, "LastName")[0]).toBe("O'Neil &amp; Sons");
  expect((await answerer.open(await answerer.onlyAward())).award.borrower.lastName).toBe("Núñez <Ltd> & Co");
  expect((await answerer.ledger())[0]).toMatch(/^O'Neil & Sons parent-plus 8000/);
});
