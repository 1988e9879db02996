import { isGraduateLevel } from "@/rules/values/aid-codes";
import { type AwardYear, awardYearOf } from "@/rules/values/award-year";
import { addDays, type Day } from "@/rules/values/day";
import { federalSchoolCodeOf } from "@/rules/values/opeid";
import { type ExtractStudent, ISIR_VERSIONS, writeExtract, writeIsir } from "../formats";
import { aidOn } from "./aid-on";
import { FIRST_ORDINARY_SEED, type Life, type Year } from "./life";
import { STREETS } from "./names";
import { seeded } from "./random";

/** A file that the Department would have sent a college, and the day it came. */
export interface FederalFile {
  day: Day;
  opeid: string;
  name: string;
  lines: () => Iterable<string>;
}

const NEW_ISIR_LAYOUT_FROM: Day = "2026-04-27";

export const lastNameIn = ({ formerly, lastName }: Life, year: AwardYear): string =>
  formerly && year < formerly.until ? formerly.lastName : lastName;

/** The first transaction may be rejected or picked for verification; most of those get a second. */
export function isirState(
  life: Life,
  year: Year,
): { rejected: boolean; verified: boolean; corrected: boolean } {
  const random = seeded(life.seed * 31 + year.year);
  if (life.isir) {
    const rejected = life.isir === "rejected" || life.isir === "no-parents";
    return { rejected, verified: life.isir === "verified", corrected: false };
  }
  const ordinary = life.seed >= FIRST_ORDINARY_SEED;
  const [rejected, verified] = [ordinary && random.chance(4), ordinary && random.chance(4)];
  return { rejected, verified, corrected: life.seed === 0 || random.chance(rejected ? 75 : 12) };
}

export function isirLine(
  life: Life,
  year: Year,
  transactionNumber: number,
  sentOn: Day,
  processed?: Day,
): string[] {
  const random = seeded(life.seed * 97 + year.year);
  const [personUuid, fafsaUuid] = [seeded(life.seed).uuid(), random.uuid()];
  const processedOn = processed ?? addDays(sentOn, -random.between(1, transactionNumber === 1 ? 110 : 20));
  const layouts = ISIR_VERSIONS.filter(({ awardYear }) => awardYear === year.year);
  const version = processedOn >= NEW_ISIR_LAYOUT_FROM ? layouts.at(-1) : layouts[0];
  if (!version) return [];
  const { verified, ...state } = isirState(life, year);
  const rejected = state.rejected && transactionNumber === 1;
  const aid = aidOn(life, processedOn);
  const lastName = lastNameIn(life, year.year);
  const graduate = isGraduateLevel(year.level);
  const sai = transactionNumber === 1 && state.corrected ? life.sai + 640 : life.sai;
  const rejects = life.isir === "no-parents" ? ["14"] : year.independent ? ["10", "12"] : ["12", "36", "38"];
  const application = {
    ...life,
    lastName,
    personUuid,
    fafsaUuid,
    transactionUuid: seeded(life.seed * 89 + year.year * 7 + transactionNumber).uuid(),
    transactionNumber,
    processedOn,
    receivedOn: addDays(processedOn, -1),
    dependency: year.independent ? (rejected ? "Y" : "I") : rejected ? "X" : "D",
    gradeLevel: graduate ? "4" : String(Math.min(3, Number(year.level))),
    sai: rejected ? null : sai,
    pellEligible: !rejected && !graduate && sai <= 6500,
    maximumPell: !rejected && sai <= 0 ? "1" : null,
    rejectCodes: rejected ? random.pick(rejects) : null,
    verificationSelected: verified ? "Y" : "N",
    verificationGroup: verified ? "V1" : null,
    needsResolving: life.isir === "c-flag",
    email: `${life.firstName}${lastName}@student.example`.toLowerCase().replace(/[^a-z@.]/g, ""),
    phone: `20255501${String(Math.abs(life.seed) % 100).padStart(2, "0")}`,
    street: `${10 + (Math.abs(life.seed) % 890)} ${STREETS[Math.abs(life.seed) % STREETS.length] ?? ""}`,
    city: "Larkfield",
    state: "OH",
    zip: "44101",
    colleges: federalSchoolCodeOf(year.opeid),
    nsldsResult: "1",
    nsldsMatch:
      aid.summary.defaulted && !aid.summary.arrangements
        ? "2"
        : aid.overpayments[0]?.status === "Y"
          ? "3"
          : "1",
  };
  const overpayments = ["PE", "SE", "PK", "TG", "IA"].map(
    (program) =>
      aid.overpayments.find((each) => each.program === program) ?? { program, status: "N", contact: "N/A" },
  );
  const pell = aid.grants.filter((grant) => grant.grantType === "PE" && grant.awardYear === year.year);
  const summary = { ...aid.summary, moreLoans: aid.loans.length > 6, morePell: false, moreTeach: false };
  return [writeIsir(version, { application, summary, overpayments, pell, loans: aid.loans.slice(-6) })];
}

export function extractStudent(life: Life, day: Day): ExtractStudent {
  const { summary, loans, grants, overpayments } = aidOn(life, day);
  const lastName = lastNameIn(life, awardYearOf(day));
  const former = life.formerly && life.formerly.lastName !== lastName;
  const formerNames = former ? [{ firstName: life.firstName, lastName: life.formerly?.lastName }] : [];
  return { person: { ...life, lastName }, summary, loans, grants, overpayments, formerNames };
}

/** Each college's files over the last four award years, oldest first. */
export function federalFiles(lives: readonly Life[], opeids: readonly string[], today: Day): FederalFile[] {
  const current = awardYearOf(today);
  const recently = addDays(today, -4);
  const files: FederalFile[] = [];
  for (const opeid of opeids) {
    const extract = (day: Day, since: AwardYear): FederalFile => {
      const here = ({ years }: Life): boolean =>
        years.some((each) => each.opeid === opeid && each.year >= since && each.year <= awardYearOf(day));
      const students = (): ExtractStudent[] => lives.filter(here).map((life) => extractStudent(life, day));
      return {
        day,
        opeid,
        name: `FAHEXTOP-${day}.txt`,
        lines: () => writeExtract({ opeid, date: day }, students()),
      };
    };
    for (let year = current - 3; year <= current; year++) {
      const enrolled = lives.flatMap((life) =>
        life.years
          .filter((each) => each.year === year && each.opeid === opeid)
          .map((each) => ({ life, each })),
      );
      const isirs = (kind: string, due: Day, transaction: number): FederalFile => {
        const day = due < recently ? due : addDays(recently, transaction - 3);
        const sent = enrolled.filter(
          ({ life, each }) => transaction === 1 || isirState(life, each).corrected,
        );
        const name = `${kind}${String(year).slice(2)}OP-${day}.txt`;
        return {
          day,
          opeid,
          name,
          lines: () => sent.flatMap(({ life, each }) => isirLine(life, each, transaction, day)),
        };
      };
      if (ISIR_VERSIONS.some(({ awardYear }) => awardYear === year)) {
        files.push(isirs("IDSA", `${year - 1}-06-15`, 1), isirs("IDCO", `${year - 1}-09-25`, 2));
      }
      if (`${year}-02-10` < recently) files.push(extract(`${year}-02-10`, year));
    }
    files.push(extract(recently, current - 3));
  }
  return files.sort((a, b) => a.day.localeCompare(b.day));
}
