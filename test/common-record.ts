import { spawnSync } from "node:child_process";
import { expect } from "vitest";
import { addSchool } from "@/server/access";
import { listAwards } from "@/server/awards";
import { listReporting, readReporting, writeCommonRecord } from "@/server/common-record";
import { ISIR_VERSIONS, writeIsir } from "@/server/formats";
import { answersTo } from "@/server/outgoing";
import { COMMAND_LINE, type Context } from "@/server/platform";
import { awardDesk, NEEDY } from "./awards";
import { idOf, rowsOf } from "./inspect";
import { load, newInstallation } from "./installation";
import { hasSamples, sharedPath } from "./samples";
import { ROUTING } from "./school-documents";
import { ADDRESS, textOfFile, tight } from "./work-study";

/** Checks XML with libxml2 against the Department's own XSD, where that is at hand for its version. */
export function expectValid(xml: string) {
  const version = /\/v(5\.0[bc])"/.exec(xml)?.[1];
  if (!hasSamples || !version) return;
  const schema = sharedPath("samples", "cod", `CommonRecord${version}.xsd`);
  const { status, stderr } = spawnSync("xmllint", ["--noout", "--schema", schema, "-"], { input: xml });
  expect(status, String(stderr)).toBe(0);
}

async function validText(context: Context, fileId: number) {
  const xml = await textOfFile(context, fileId);
  expectValid(xml);
  return tight(xml);
}

/** An installation whose school has COD's codes. `awardYear` is the year of its ISIRs and lists. */
export async function codSite(today = "2026-12-21", awardYear = 2027, codes = {}) {
  const site = await newInstallation();
  site.clock.setDay(today);
  const details = { opeid: "07777800", schoolName: "Test College", routingId: ROUTING, loanCode: "G77778", ...codes };
  const school = await addSchool({ ...site.runtime, actor: COMMAND_LINE }, details);
  const aid = { ...(await site.as("aid", school)), awardYear };
  const isirOf = (person, more = {}) => {
    const usual = { transactionNumber: 1, processedOn: `${awardYear - 1}-06-01`, dependency: "D", gradeLevel: "2" };
    const matched = { colleges: school.opeid.slice(0, 6), nsldsResult: "1", nsldsMatch: "1" };
    return writeIsir(
      ISIR_VERSIONS.findLast((each) => each.awardYear === awardYear),
      { application: { ...person, ...usual, ...matched, ...NEEDY, ...ADDRESS, ...more }, summary: { defaulted: false } },
    );
  };
  return {
    ...site,
    ...awardDesk(aid),
    aid,
    school,
    isirOf,
    /** Loads an ISIR with an address and the maximum Pell, and gives the student's ID. */
    async admit(person, more = {}) {
      expect(await load(aid, [isirOf(person, more)])).toMatchObject({ refused: false, rejected: 0 });
      return idOf(aid, person);
    },
    /** Writes the next batch, and gives its one document. */
    async send(input = {}) {
      const { documents, held } = await writeCommonRecord(aid, input);
      expect(held).toEqual([]);
      expect(documents).toHaveLength(1);
      return validText(aid, documents[0].fileId);
    },
    /** Loads a school's document, and gives what came of it with its receipt and response. */
    async answer(document: string | Buffer) {
      const result = await load(aid, document);
      const loaded = (await rowsOf(aid, "files")).filter(({ direction }) => direction === "in");
      const answers = await answersTo(aid, Math.max(...loaded.map(({ id }) => id)));
      const [receipt, response] = await Promise.all(answers.map(({ id }) => validText(aid, id)));
      return { ...result, receipt, response, codes: result.findings.map(({ code }) => code) };
    },
    async hear(response: string | Buffer) {
      const result = await load(aid, response);
      return { ...result, codes: result.findings.map(({ code }) => code) };
    },
    reporting: ({ awardId }: { awardId: number }) => readReporting(aid, { awardId }),
    /** Each award as "program state". */
    states: async (view = "all") =>
      (await listReporting(aid, { view })).rows.map(({ award, state }) => `${award.program} ${state}`),
    /** Each award as its student, program and dollars, then each disbursement's state, date, gross, fee and net. */
    ledger: async () =>
      (await listAwards(aid, {})).rows
        .map(({ lastName, award: { program, amount, disbursements } }) =>
          [
            `${lastName} ${program} ${amount / 100}`,
            ...disbursements.map(({ state, date, gross, fee, net }) =>
              state === "cancelled" ? state : [state, date, gross / 100, fee / 100, net / 100].join(" "),
            ),
          ].join("; "),
        )
        .sort(),
  };
}

/** A response's codes, in the order written: each award's, then its disbursements', and so on outward. */
export const verdictsIn = (response: string) =>
  [...response.matchAll(/<(?:ResponseCode|DocumentStatusCode)>(\w)</g)].map(([, code]) => code).join("");
