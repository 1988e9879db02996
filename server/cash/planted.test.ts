import { expect, test } from "vitest";
import { CASH_HEADER, cashSite, personNumbered, posting } from "@/test/cash";
import { load } from "@/test/installation";
import { documentsOf, edit, paid, studentBlock, verdict } from "@/test/school-documents";
import { markYearReported } from "../common-record";
import { writeIsir, ISIR_VERSIONS } from "../formats";

const STUDENTS = 500;
const DAYS = Array.from({ length: 10 }, (_, at) => `2026-09-${String(at + 1).padStart(2, "0")}`);
/** $200 less a $2 fee. */
const NET = 198;

test(
  "one difference of each kind is planted among 10,000 disbursements, and exactly those are found",
  { timeout: 180_000 },
  async () => {
    const site = await cashSite("2026-10-05");
    const people = Array.from({ length: STUDENTS + 3 }, (_, n) => personNumbered(n));
    const [late, rejected, unsigned] = people.slice(STUDENTS);
    const application = {
      transactionNumber: 1,
      processedOn: "2026-06-01",
      dependency: "I",
      gradeLevel: "2",
      sai: 0,
      colleges: "077778",
      nsldsResult: "1",
      nsldsMatch: "1",
    };
    await load(
      site.aid,
      people.map((person) =>
        writeIsir(ISIR_VERSIONS.at(-1), {
          application: { ...person, ...application },
          summary: { defaulted: false, directNote: person === unsigned ? "N" : "A" },
        }),
      ),
    );

    const { document, loanInformation, loan } = documentsOf(2027);
    const awardsOf = (person): [type: string, days: string[]][] =>
      people.indexOf(person) < STUDENTS
        ? [
            ["DLSubsidized", DAYS],
            ["DLUnsubsidized", DAYS],
          ]
        : [["DLSubsidized", [person === late ? "2026-09-30" : DAYS[0]]]];
    const blockOf = (person) =>
      studentBlock(person, [
        loanInformation(1, 1.057, 2),
        ...awardsOf(person).map(([type, days]) => {
          const payments = days.map((day, at) => paid(at + 1, 200, day));
          return loan(type, person, 200 * days.length + 200, [
            ...payments,
            paid(days.length + 1, 200, "2027-01-21", { released: false }),
          ]);
        }),
      ]);
    expect(
      await load(site.aid, document(people.filter((person) => person !== rejected).map(blockOf))),
    ).toMatchObject({ accepted: 1002, rejected: 0 });
    await markYearReported(site.aid, { reason: "Sent by other software" });
    await load(site.aid, document([blockOf(rejected)]));
    const [, documentId] = /<DocumentID>([^<]*)/.exec(await site.send());
    const refusal = loan("DLSubsidized", rejected, 400, [], {
      response: verdict("R", edit("024", "FPSTransactionNumber")),
    });
    await site.hear(
      document([studentBlock(rejected, [loanInformation(1, 1.057, 2), refusal])], {
        type: "RS",
        documentId,
        created: "2026-10-05T09:30:00.00",
      }),
    );

    const payments = people.flatMap((person, n) =>
      awardsOf(person).flatMap(([type, days]) =>
        days.map((date, at) => ({
          person,
          n,
          date,
          net: NET,
          number: at + 1,
          awardId: `${person.ssn}${type[2]}27G77778001`,
        })),
      ),
    );
    expect(payments).toHaveLength(10_003);
    const plant = (changes: Record<number, object | null>) =>
      payments.flatMap((each) => {
        const change = each.number === 1 && each.awardId.includes("S27") ? changes[each.n] : undefined;
        return change === null ? [] : { ...each, ...change };
      });
    // Only every other student's postings say which disbursement they are.
    const postings = plant({ 10: { net: 189 }, 21: { date: "2026-09-03" }, 30: null }).map(
      ({ person, n, date, net, ...named }) => posting(person, date, net, n % 2 ? {} : named),
    );
    expect(await site.post(...postings, posting(people[41], "2026-09-15", 75))).toMatchObject({
      accepted: 10_003,
      rejected: 0,
    });
    const detail = plant({ 50: null, [STUDENTS]: null, [STUDENTS + 1]: null }).map(
      ({ person, awardId, number, date, net }) =>
        [
          "2026-09,direct-loan,2026-27",
          awardId,
          number,
          "disbursement",
          date,
          net,
          person === unsigned ? "unbooked" : "booked",
        ].join(),
    );
    expect(
      await load(site.aid, [
        "statement_month,program,award_year,award_id,disbursement_number,type,date,net_amount,status",
        ...detail,
      ]),
    ).toMatchObject({ accepted: 10_000, findings: [] });
    await load(site.aid, [CASH_HEADER, "2026-09-01,direct-loan,2026-27,drawdown,1980594,A"]);
    // The Department has 9,999 payments booked, and one unbooked.
    await site.typeIn("cash-summary", {
      ...{
        statementMonth: "2026-09",
        beginningBalance: "0",
        receipts: "1980594",
        returned: "0",
        booked: "1979802",
      },
      ...{ bookedAdjustments: "0", endingBalance: "792", unbooked: "198", adjustedEndingBalance: "594" },
    });

    const found = (await site.exceptions("2026-09")).map(({ cause, student }) => [
      cause,
      people.findIndex(({ lastName }) => lastName === student.lastName),
    ]);
    expect(found).toEqual([
      ["rejected", STUDENTS + 1],
      ["amount", 10],
      ["date", 21],
      ["missing-award", 41],
      ["missing-account", 30],
      ["missing-department", 50],
      ["unbooked", STUDENTS + 2],
      ["timing", STUDENTS],
    ]);
    // Our 10,003 and the stray posting, and the drawdown is not compared without the cash detail.
    expect((await site.month("2026-09")).reconciliation).toMatchObject({ compared: 10_004, agreed: 9996 });
  },
);
