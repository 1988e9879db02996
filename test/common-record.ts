import { spawnSync } from "node:child_process";
import { expect } from "vitest";
import { formatAwardYear } from "@/rules/values/award-year";
import { saveTerm } from "@/server/academics";
import { addSchool } from "@/server/access";
import { listAwards, saveDefaults } from "@/server/awards";
import { stampAt } from "@/server/cod";
import { listReporting, readReporting, saveParticulars, writeCommonRecord } from "@/server/common-record";
import { ISIR_VERSIONS, writeIsir } from "@/server/formats";
import { answersTo } from "@/server/outgoing";
import { COMMAND_LINE, type Context } from "@/server/platform";
import { awardDesk, NEEDY } from "./awards";
import { ANA } from "./federal-files";
import { idOf, rowsOf } from "./inspect";
import { load, newInstallation } from "./installation";
import { hasSamples, sharedPath } from "./samples";
import { documentsOf, ROUTING } from "./school-documents";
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
  const details = {
    opeid: "07777800",
    schoolName: "Test College",
    routingId: ROUTING,
    loanCode: "G77778",
    ...codes,
  };
  const school = await addSchool({ ...site.runtime, actor: COMMAND_LINE }, details);
  const aid = { ...(await site.as("aid", school)), awardYear };
  const isirOf = (person, more = {}, summary = {}) => {
    const usual = {
      transactionNumber: 1,
      processedOn: `${awardYear - 1}-06-01`,
      dependency: "D",
      gradeLevel: "2",
    };
    const matched = { colleges: school.opeid.slice(0, 6), nsldsResult: "1", nsldsMatch: "1" };
    return writeIsir(
      ISIR_VERSIONS.findLast((each) => each.awardYear === awardYear),
      {
        application: { ...person, ...usual, ...matched, ...NEEDY, ...ADDRESS, ...more },
        summary: { defaulted: false, ...summary },
      },
    );
  };
  const desk = awardDesk(aid);
  const [fall, spring] = [`${awardYear - 1}-08-24`, `${awardYear}-01-11`];
  const ofYear = { awardYear: formatAwardYear(awardYear) };
  const record = (on, kind: string, more = {}) =>
    desk.record(on, kind, { ...ofYear, date: `${awardYear - 1}-08-01`, ...more });
  async function hear(response: string | Buffer) {
    const result = await load(aid, response);
    return { ...result, codes: result.findings.map(({ code }) => code) };
  }
  const { document } = documentsOf(awardYear);
  /** Loads a document that the Department writes today. */
  async function tell(type: string, students: string[], more = {}) {
    const xml = document(students, { type, full: "S", created: stampAt(site.clock.now()), ...more });
    expectValid(xml);
    return { ...(await hear(xml)), xml };
  }
  return {
    ...site,
    ...desk,
    record,
    /** Two semesters, from August 24 and January 11. */
    async setTerms() {
      await saveTerm(aid, { name: "Fall", beginsOn: fall, endsOn: `${awardYear - 1}-12-18` });
      await saveTerm(aid, { name: "Spring", beginsOn: spring, endsOn: `${awardYear}-05-07` });
      await saveDefaults(aid, { awardYear, periods: [{ term: "Fall" }, { term: "Spring" }] });
    },
    enter: (studentId: number, program: string, amount = "", more = {}) =>
      desk.enter(studentId, program, amount, {
        ...ofYear,
        periodBegin: fall,
        periodEnd: `${awardYear}-05-07`,
        ...more,
      }),
    /** Records all that a student's own loan or TEACH Grant needs before it is paid. */
    async clear(studentId: number) {
      for (const kind of ["direct-note", "entrance-counseling", "teach-agreement", "teach-counseling"])
        await record({ studentId }, kind);
      for (const periodBegin of [fall, spring])
        await record({ studentId }, "enrollment", { periodBegin, outcome: "F", reason: "Class list" });
    },
    pay: async (saved, number = 1, date = "") => expect(await desk.release(saved, number, date)).toEqual([]),
    giveParentAddress: ({ awardId }) => saveParticulars(aid, { awardId, whose: "parent", ...ADDRESS }),
    aid,
    school,
    isirOf,
    /** Loads an ISIR with an address and the maximum Pell, and gives the student's ID. */
    async admit(person, more = {}, summary = {}) {
      expect(await load(aid, [isirOf(person, more, summary)])).toMatchObject({ refused: false, rejected: 0 });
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
    hear,
    /** The one award that a document has entered. */
    onlyAward: async () => ({ awardId: (await rowsOf(aid, "awards"))[0].id }),
    /** The Department's answer to a document that was sent, typed out and loaded. */
    reply: (sent: string, students: string[], more = {}) =>
      tell("RS", students, { documentId: valuesIn(sent, "DocumentID")[0], ...more }),
    tell,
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

/** A college on August 24 of 2025-26, where Ana has the maximum Pell and nothing stops her being paid. */
export async function pellSite() {
  const site = await codSite("2025-08-24", 2026);
  await site.setTerms();
  const ana = await site.admit(ANA);
  await site.clear(ana);
  return { ...site, ana, grant: await site.enter(ana, "pell") };
}

/** A college with two semesters, and a second installation that answers it knowing only the same ISIRs. */
export async function codPair(today = "2026-12-21", awardYear = 2027) {
  const [college, answerer] = [await codSite(today, awardYear), await codSite(today, awardYear)];
  await college.setTerms();
  return {
    college,
    answerer,
    setDay: (day: string) => [college, answerer].forEach(({ clock }) => clock.setDay(day)),
    async admit(...given: Parameters<typeof college.admit>) {
      await answerer.admit(...given);
      return college.admit(...given);
    },
    /** Sends the next batch, has all of it accepted, and loads the receipt and response back. */
    async exchange(input = {}) {
      const document = await college.send(input);
      const answered = await answerer.answer(document);
      expect(answered.findings.filter(({ severity }) => severity === "error")).toEqual([]);
      expect(await college.hear(answered.receipt)).toMatchObject({ refused: false, findings: [] });
      expect(await college.hear(answered.response)).toMatchObject({ accepted: answered.read, findings: [] });
      expect(await answerer.ledger()).toEqual(await college.ledger());
      expect((await college.states()).filter((each) => !each.endsWith(" accepted"))).toEqual([]);
      return { ...answered, document };
    },
  };
}

/** The text of each element of a name, in order. */
export const valuesIn = (xml: string, name: string) =>
  [...xml.matchAll(new RegExp(`<${name}>([^<]*)<`, "g"))].map(([, value]) => value);

/** A response's codes, in the order written: each award's, then its disbursements', and so on outward. */
export const verdictsIn = (response: string) =>
  [...response.matchAll(/<(?:ResponseCode|DocumentStatusCode)>(\w)</g)].map(([, code]) => code).join("");
