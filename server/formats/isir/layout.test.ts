import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { hasSamples, sharedPath } from "@/test/samples";
import type { Fields } from "../layout";
import { APPLICATION, ISIR_VERSIONS, type IsirVersion, OVERPAYMENT_ROWS } from "./layout";

function declared({ nslds }: IsirVersion) {
  const layouts: { fields: Fields }[] = [
    APPLICATION,
    ...OVERPAYMENT_ROWS.map(({ layout }) => layout),
    ...Object.values(nslds).flat(),
  ];
  return layouts
    .flatMap(({ fields }) => Object.entries(fields).map(([key, { start, end }]) => ({ key, start, end })))
    .filter(({ start, end }) => end >= start);
}

function published({ name }: IsirVersion) {
  const list = readFileSync(sharedPath("facts", `isir-layout-${name}.csv`), "utf8");
  return [...list.matchAll(/^[^,]*,(\d+),(\d+),(.*)$/gm)].map(([, start, end, title = ""]) => ({
    start: Number(start),
    end: Number(end),
    title,
  }));
}

/** Words that the Department's name must hold, for the fields whose key does not share its words. */
const TITLES: Record<string, RegExp> = {
  dependency: /Dependency Model/,
  receivedOn: /Receipt Date/,
  processedOn: /Process Date/,
  systemReason: /Correction Reason/,
  maximumPell: /Max Pell/,
  ssn: /Student Social Security/,
  unsubsidizedOnly: /Unsub Only/,
  verificationGroup: /Verification Tracking/,
  verificationStatus: /Pell Verification/,
  needsResolving: /C Flag/,
  row: /Sequence/,
  status: /Overpayment Flag|Current Status Code/,
  teachGraduate: /TEACH Graduate/,
  parentPlusForStudent: /Parent PLUS Loan Total/,
  perkinsThisYear: /Perkins Current Year/,
  borrowedSinceJuly2026: /Disbursement Date Flag/,
  changedAreas: /Defaulted Loan Change/,
  morePell: /Additional Pell/,
  moreLoans: /Additional Loans/,
  moreTeach: /Additional TEACH/,
  graduateCapFlag: /Graduate Combination/,
  professionalCapFlag: /Professional Combination/,
  usageLimitApplies: /SULA/,
  subsidizedUsage: /Subsidized Limit Eligibility Used/,
  lastDisbursedOn: /Disbursement Date/,
  disbursed: /Paid to Date|Disbursement Amount/,
  academicLevel: /Level/,
  convertedToLoan: /Loan Conversion/,
  whyListed: /Defaulted Recent/,
  extraUnsubsidized: /Additional Unsubsidized/,
};

function fits(key: string, title: string) {
  const stems = key.split(/(?=[A-Z])/).map((word) => word.slice(0, 4).toLowerCase());
  return TITLES[key]?.test(title) ?? stems.every((stem) => new RegExp(`\\b${stem}`, "i").test(title));
}

for (const version of ISIR_VERSIONS) {
  test.skipIf(!hasSamples)(`${version.name}: each field lies where the Department lists it`, () => {
    const list = published(version);
    const misplaced = declared(version).filter(({ key, start, end }) => {
      const first = list.find((field) => field.start === start);
      const isRun = key === "colleges" || key === "changedAreas";
      const last = isRun ? list.find((field) => field.end === end) : first;
      return !first || last?.end !== end || !fits(key, first.title);
    });
    expect(misplaced).toEqual([]);
    expect(list.at(-1)?.end).toBe(version.length);
  });

  test(`${version.name}: no field touches federal tax information`, () => {
    const touching = declared(version).filter(
      ({ start, end }) => end >= 7000 || (start <= 3105 && end >= 2866),
    );
    expect(touching).toEqual([]);
  });
}
