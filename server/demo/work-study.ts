import { workStudy } from "@/db";
import { awardYearOf, formatAwardYear } from "@/rules/values/award-year";
import { addDays, type Day, yearOf } from "@/rules/values/day";
import { writeCampusBased } from "../work-study";
import { LARKFIELD, type Life } from "./life";
import { acceptance, rejection, turnedRound, writtenText } from "./responses";
import type { Stage } from "./stage";

const HEADER = "ssn,first_name,last_name,birth_date,calendar_year,award_year,earnings,transaction_number";
const [ANSWERED, SENT, WAITING] = [14, 4, 6];

/** The Department's full response, which turns down the first student for a match that no school can see. */
function responseTo(document: string, day: Day): string {
  let records = 0;
  return turnedRound(document, "CB", day).replace(
    /<\/FWS>/g,
    (tag) => (records++ === 0 ? rejection("014", "CitizenshipStatusCode") : acceptance()) + tag,
  );
}

/** Two dozen of Larkfield's students, with earnings in each state. */
export async function playWorkStudy(
  { staff, load }: Stage,
  lives: readonly Life[],
  today: Day,
): Promise<void> {
  const now = await staff(today, LARKFIELD);
  // A start that was cut off may have played part of this, which cannot be played twice.
  if ((await now.db.read.select({ id: workStudy.id }).from(workStudy).limit(1)).length > 0) return;
  const first = addDays(today, -3);
  const [calendarYear, awardYear] = [yearOf(first), awardYearOf(first)];
  const rows = lives
    .filter(
      ({ years, isir }) =>
        !isir && years.some(({ year, opeid }) => year === awardYear && opeid === LARKFIELD),
    )
    .slice(-(ANSWERED + SENT + WAITING))
    .map(({ ssn, firstName, lastName, birthDate }, at) => {
      const [year, earnings] = [
        at % 3 === 0 ? "" : formatAwardYear(awardYear),
        `${640 + ((at * 379) % 2300)}.${at % 2 ? "50" : "00"}`,
      ];
      return [ssn, firstName, lastName, birthDate, calendarYear, year, earnings, 1].join(",");
    });
  const payroll = async (day: Day, some: string[]): Promise<void> =>
    load(await staff(day, LARKFIELD), `payroll-${day}.csv`, some.length > 0 ? [HEADER, ...some] : []);

  await payroll(first, rows.slice(0, ANSWERED));
  const { fileIds } = await writeCampusBased(await staff(first, LARKFIELD), {});
  const next = addDays(first, 1);
  for (const fileId of fileIds) {
    const document = await writtenText(await staff(first, LARKFIELD), fileId);
    await load(await staff(next, LARKFIELD), `CRCBMYOP-${next}.xml`, [responseTo(document, next)]);
  }
  await payroll(next, rows.slice(ANSWERED, ANSWERED + SENT));
  await writeCampusBased(await staff(next, LARKFIELD), {});
  await payroll(today, rows.slice(ANSWERED + SENT));
}
