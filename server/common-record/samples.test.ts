import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { codSite } from "@/test/common-record";
import { hasSamples, sharedPath } from "@/test/samples";

/* Each fault was worked out from the sample's own text. The fees are 1.057%, and 4.228% for PLUS, with cents dropped. */

const sample = (name: string) => readFileSync(sharedPath("samples", "cod", `${name}.txt`));

/** A sample's students, taken from the file so that none of it is copied here. */
const studentsIn = (name: string) =>
  [
    ...String(sample(name)).matchAll(
      /<Student>.*?<SSN>(\d+).*?<BirthDate>([\d-]+).*?<LastName>(\w+).*?<FirstName>(\w+)/gs,
    ),
  ].map(([, ssn, birthDate, lastName, firstName]) => ({ ssn, birthDate, lastName, firstName }));

const listed = ({ findings }, wanted = "error") =>
  findings
    .filter(({ severity }) => severity === wanted)
    .map(({ line, code, field }) => `${line} ${code} ${field}`);
const messageOf = ({ findings }, wanted: string) => findings.find(({ code }) => code === wanted).message;

describe.skipIf(!hasSamples)("the Department's sample", () => {
  describe("direct-loan-input.txt", () => {
    const school = (codes = {}) =>
      codSite("2025-07-09", 2026, { opeid: "00567500", routingId: "10005675", loanCode: "G05675", ...codes });
    // The loan period starts on July 2, and the disbursement and its payment period on March 13.
    const FAULTS = [
      "74 cod-140 OriginationFeePercent",
      "92 cod-050 DisbursementDate",
      "92 cod-205 PaymentPeriodStartDate",
    ];

    test.each([
      ["its codes", {}],
      ["no codes", { routingId: undefined, loanCode: undefined }],
    ])("shows its faults to a school with %s and no ISIR", async (_, codes) => {
      const result = await (await school(codes)).answer(sample("direct-loan-input"));
      expect(result).toMatchObject({ kind: "common-record", read: 1, rejected: 1 });
      expect(listed(result)).toEqual(["41 cod-011 SSN", ...FAULTS]);
      expect(messageOf(result, "cod-011")).toContain("Load their ISIR");
      expect(messageOf(result, "cod-140")).toMatch(/1\.057%.* not 1\.072%/);
      expect(result.response).toContain("<ResponseErrorCode>140<");
    });

    test("has the same faults once its student is known, and saves nothing", async () => {
      const site = await school();
      await site.admit(studentsIn("direct-loan-input")[0]);
      expect(listed(await site.answer(sample("direct-loan-input")))).toEqual(FAULTS);
      expect(await site.ledger()).toEqual([]);
    });

    test("is refused by a school with another routing ID, which is told what to do", async () => {
      const result = await (await school({ routingId: "10001002" })).answer(sample("direct-loan-input"));
      expect(result).toMatchObject({ refused: true, codes: ["cod-004"] });
      expect(messageOf(result, "cod-004")).toMatch(/10005675.*10001002.*Settings, Common Record/);
    });
  });

  describe("common-record-input.txt", () => {
    const school = () =>
      codSite("2025-10-07", 2025, { opeid: "00039600", routingId: "11111111", loanCode: "G00396" });
    const FAULTS = [
      // Fees of 1% and 4%. $1,400 nets $1,386 and not $1,393, and $1,100 nets $1,089 and not $1,095.
      "152 cod-140 OriginationFeePercent",
      "171 local-fee-amount DisbursementNetAmount",
      "195 local-fee-amount DisbursementNetAmount",
      "219 cod-140 OriginationFeePercent",
      // The fee on $1,000 is $42 and not $40.
      "266 local-fee-amount DisbursementFeeAmount",
      // This ID has lost a digit of its SSN, and $100 nets $99.
      "329 local-bad-award-id FinancialAwardID",
      "329 cod-140 OriginationFeePercent",
      "352 local-fee-amount DisbursementNetAmount",
      "377 cod-140 OriginationFeePercent",
      "423 local-fee-amount DisbursementFeeAmount",
      // The TEACH Grant's ID names another school than the loans' do.
      "445 local-bad-award-id FinancialAwardID",
    ];

    test("shows its faults to a school with no ISIRs", async () => {
      const result = await (await school()).answer(sample("common-record-input"));
      expect(result).toMatchObject({ read: 6, rejected: 6 });
      expect(listed(result).sort()).toEqual(["65 cod-011 SSN", "289 cod-011 SSN", ...FAULTS].sort());
      // Its five summaries do add up.
      expect(listed(result, "warning")).toEqual([]);
    });

    test("shows four more once its students are known, and saves nothing", async () => {
      const site = await school();
      for (const student of studentsIn("common-record-input")) await site.admit(student, { dependency: "I" });
      const result = await site.answer(sample("common-record-input"));
      expect(result).toMatchObject({ read: 6, rejected: 6 });
      const more = [
        // A 2024-25 Pell Grant starts on July 3, 2025.
        "104 local-award-year EnrollmentDate",
        // A payment period runs to December, in a loan that ends in July.
        "171 cod-205 PaymentPeriodEndDate",
        // A parent borrows for a student whose other loan says that she is independent.
        "219 local-wrong-program FinancialAwardAmount",
        // Paid on July 1, for a period that starts on October 1.
        "423 dl-2000 DisbursementDate",
      ];
      expect(listed(result)).toEqual(expect.arrayContaining([...FAULTS, ...more]));
      expect(listed(result)).toHaveLength(FAULTS.length + more.length);
      expect(await site.ledger()).toEqual([]);
    });
  });

  test.each([
    ["its routing ID", "10003125"],
    ["no routing ID", undefined],
  ])(
    "pell-response.txt pays $10 over its award, as a school with %s and no awards is told",
    async (_, routingId) => {
      const site = await codSite("2025-07-14", 2025, { opeid: "00312500", routingId });
      const result = await site.hear(sample("pell-response"));
      expect(result).toMatchObject({ kind: "common-record-response", read: 1, rejected: 1 });
      expect(listed(result)).toEqual(["39 local-unknown-award SSN"]);
      // $2,736.15 and $1,774.80 against $4,500.95, under a summary that gives $5,000 for both.
      expect(messageOf(result, "pell-1450")).toMatch(/\$4,510\.95, which is \$10 more than .* \$4,500\.95/);
      expect(listed(result, "warning")).toEqual(
        expect.arrayContaining([
          "30 local-summary TotalReportedAward",
          "30 local-summary TotalReportedDisbursement",
          "60 pell-1450 FinancialAwardAmount",
        ]),
      );
    },
  );
});
