import { expect } from "vitest";
import {
  approveMonth,
  enterCash,
  enterFigures,
  listExceptions,
  noteExceptions,
  prepareMonth,
  readBook,
  readMonth,
  setFunding,
} from "@/server/cash";
import { exportReport } from "@/server/reports";
import { codSite } from "./common-record";
import { bytesOf } from "./inspect";
import { load } from "./installation";

export const LOANS = { program: "direct-loan", awardYear: 2027 } as const;
export const TYPED = { program: "direct-loan", awardYear: "2026-27" };

export const CASH_HEADER = "date,program,award_year,kind,amount,reference";
export const POSTING_HEADER =
  "ssn,first_name,last_name,birth_date,program,award_year,date,net_amount,award_id,disbursement_number";

export const posting = (
  { ssn, firstName, lastName, birthDate },
  date: string,
  net,
  more: Record<string, unknown> = {},
) =>
  [
    ssn,
    firstName,
    lastName,
    birthDate,
    more.program ?? "direct-loan",
    "2026-27",
    date,
    net,
    more.awardId ?? "",
    more.number ?? "",
  ].join();

/** Different people, whose names hold no digits. */
export const personNumbered = (n: number) => ({
  ssn: String(666_800_000 + n),
  firstName: "Sam",
  lastName: `Payee${String(n).replace(/\d/g, (digit) => "abcdefghij"[Number(digit)])}`,
  birthDate: "2000-02-02",
});

export const inDollars = (figures: Record<string, number>) =>
  Object.fromEntries(Object.entries(figures).map(([name, cents]) => [name, cents / 100]));

/** A school with an aid administrator and a bursar, and the steps that they take on its Direct Loan book. */
export async function cashSite(today = "2026-10-05") {
  const site = await codSite(today);
  const { aid } = site;
  const bursar = await site.as("bursar", site.school);
  const month = (name: string) => readMonth(bursar, { ...LOANS, month: name });
  const report = async (name: string, its: string, format = "csv") => {
    const parameters = { program: "direct-loan", award_year: "2026-27", month: its };
    return String(await bytesOf(await exportReport(bursar, { name, parameters, format })));
  };
  const exceptions = async (name: string, state = "open") => {
    await month(name);
    return (await listExceptions(bursar, { ...LOANS, month: name, state, rows: 500 })).rows;
  };
  const sign = async (step, who, name: string) =>
    step(who, { ...LOANS, month: name, stamp: (await month(name)).reconciliation.stamp });
  /** Has the Department agree with our summary. */
  const agree = async (name: string) =>
    expect(await load(aid, await report("cash-summary", name))).toMatchObject({
      refused: false,
      rejected: 0,
    });
  async function noteAll(name: string) {
    for (const cause of new Set((await exceptions(name)).map((each) => each.cause)))
      await noteExceptions(bursar, {
        ...LOANS,
        month: name,
        exceptions: { cause },
        note: "Asked",
        ownerId: bursar.actor.userId,
      });
  }
  return {
    ...site,
    ...{ bursar, month, report, exceptions, agree, noteAll },
    book: () => readBook(bursar, LOANS),
    fund: (amount) => setFunding(bursar, { ...TYPED, amount: String(amount) }),
    cash: (kind: string, amount, date: string, more = {}) =>
      enterCash(bursar, { ...TYPED, kind, amount: String(amount), date, ...more }),
    post: (...rows: string[]) => load(aid, [POSTING_HEADER, ...rows]),
    typeIn: (table: string, values: Record<string, string>, version?: number) =>
      enterFigures(bursar, { table, values: { ...TYPED, ...values }, version }),
    causes: async (name: string) => (await exceptions(name)).map(({ cause }) => cause),
    prepare: (name: string, who = bursar) => sign(prepareMonth, who, name),
    approve: (name: string, who = aid) => sign(approveMonth, who, name),
    async close(name: string) {
      await agree(name);
      await noteAll(name);
      await sign(prepareMonth, bursar, name);
      await sign(approveMonth, aid, name);
    },
    /** A graduate student's unsubsidized loan with its note, the first half of which is released for a day. */
    async lend(person, amount: number, date: string) {
      const studentId = await site.admit(person, {
        dependency: "I",
        gradeLevel: "6",
        pellEligible: false,
        maximumPell: "",
      });
      await site.clear(studentId);
      const saved = await site.enter(studentId, "unsubsidized", String(amount), { gradeLevel: "6" });
      expect(await site.release(saved, 1, date)).toEqual([]);
      return { ...saved, studentId };
    },
  };
}
