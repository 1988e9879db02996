import { toSnakeCase } from "drizzle-orm/casing";
import type { TypedAward } from "@/rules/awards/typed";
import { isGraduateLevel } from "@/rules/values/aid-codes";
import { type AwardYear, formatAwardYear } from "@/rules/values/award-year";
import { addYears, type Day } from "@/rules/values/day";
import { decimalText } from "@/rules/values/money";
import { aidOn } from "./aid-on";
import { fallOf, GRADUATE_COST, springOf } from "./award-calendar";
import { isirState } from "./federal-files";
import { demoSsn, FIRST_ORDINARY_SEED, LARKFIELD, type Life, type Year } from "./life";
import { FIRST_NAMES } from "./names";
import { seeded } from "./random";
import { answerOn, studiesAt } from "./studies";

const PACKAGED = 130;
/** Past the serial numbers of any size of demo. */
const FIRST_PARENT_SERIAL = 700_000;

type Typed = Partial<Omit<TypedAward, "payments" | "asReported">>;

export function parentOf({ seed, lastName, birthDate }: Life): Typed {
  return {
    borrowerSsn: demoSsn(FIRST_PARENT_SERIAL + seed),
    borrowerFirstName: seeded(seed).pick(FIRST_NAMES),
    borrowerLastName: lastName,
    borrowerBirthDate: addYears(birthDate, -28),
    borrowerCitizenship: "citizen",
  };
}

/** The files' made-up amounts pass the edits only for a full-time student with a clean ISIR, and need enough for them. */
function isPlain(life: Life, year: Year, today: Day): boolean {
  const [{ rejected, verified }, turns] = [isirState(life, year), studiesAt(life, LARKFIELD, today)];
  const fullTime = [`${year.year - 1}-11-15`, `${year.year}-05-01`].every(
    (day) => answerOn(turns, day)?.status === "F",
  );
  const fits = year.pell > 0 ? life.sai <= 5000 : year.subsidized === 0 || life.sai <= 20_000;
  const aided = year.pell + year.subsidized + year.unsubsidized > 0;
  return aided && fullTime && fits && !rejected && !verified && !year.graduatePlus;
}

/** What the files report for the year, and for some the aid that they never report. Grants come first, as in packaging. */
function packageOf(life: Life, year: Year): Typed[] {
  const { seed, sai } = life;
  const pell = aidOn(life, `${year.year}-06-30`).grants.find(
    ({ grantType, awardYear }) => grantType === "PE" && awardYear === year.year,
  )?.awarded;
  const [ordinary, graduate] = [seed >= FIRST_ORDINARY_SEED, isGraduateLevel(year.level)];
  const extra = (oneIn: number, amount: number): number => (ordinary && seed % oneIn === 0 ? amount : 0);
  const parents = !year.independent && year.pell === 0;
  const awards: [program: string, dollars: number | string, more?: Typed][] = [
    ["pell", pell ? decimalText(pell, 2) : 0],
    ["other", sai < 8000 ? extra(7, 2000) : 0, { otherName: "Larkfield Founders Scholarship" }],
    ["fseog", pell && sai <= 0 ? extra(2, 600) : 0],
    ["teach", year.teach ?? 0],
    ["subsidized", year.subsidized],
    ["unsubsidized", year.unsubsidized],
    ["parent-plus", parents ? extra(3, 6000 + (seed % 5) * 1500) : 0, parentOf(life)],
  ];
  const common = {
    awardYear: formatAwardYear(year.year),
    periodBegin: fallOf(year.year).begin,
    periodEnd: springOf(year.year).end,
    gradeLevel: graduate ? (year.level === "A" ? "6" : "7") : year.level,
    costOfAttendance: graduate ? GRADUATE_COST : "",
  };
  return awards
    .filter(([, amount]) => amount !== 0)
    .map(([program, amount, more]) => ({ program, amount: String(amount), ...common, ...more }));
}

/** Larkfield's `awards` table for a year: the demo's own student, and some of the ordinary ones. No cell needs quoting. */
export function awardsTable(lives: readonly Life[], awardYear: AwardYear, today: Day): string[] {
  const enrolled = lives.flatMap((life) =>
    life.years
      .filter(({ year, opeid }) => year === awardYear && opeid === LARKFIELD)
      .map((year) => ({ life, year })),
  );
  const ordinary = enrolled
    .filter(({ life, year }) => life.seed >= FIRST_ORDINARY_SEED && isPlain(life, year, today))
    // TEACH is rare enough to be missed otherwise.
    .sort((a, b) => (b.year.teach ?? 0) - (a.year.teach ?? 0))
    .slice(0, PACKAGED);
  const rows = [...enrolled.filter(({ life }) => life === lives[0]), ...ordinary].flatMap(
    ({ life, year }) => {
      const { ssn, firstName, lastName, birthDate } = life;
      return packageOf(life, year).map((award): Record<string, string> => ({
        ssn,
        firstName,
        lastName,
        birthDate,
        ...award,
      }));
    },
  );
  const columns = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  return [columns.map(toSnakeCase), ...rows.map((row) => columns.map((name) => row[name] ?? ""))].map(
    (cells) => cells.join(),
  );
}
