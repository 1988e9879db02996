import { addSchool } from "@/server/access";
import { answersTo, downloadKeptFile } from "@/server/outgoing";
import { COMMAND_LINE, type Context } from "@/server/platform";
import { listEarnings, writeCampusBased } from "@/server/work-study";
import { isir } from "./federal-files";
import { bytesOf, rowsOf } from "./inspect";
import { load, newInstallation } from "./installation";

export const ROUTING = "11111111";
export const ADDRESS = { street: "1 Main St", city: "Larkfield", state: "OH", zip: "44101" };

/** An installation whose `aid` is at a school with a routing ID. */
export async function earningsSite() {
  const site = await newInstallation();
  const add = (opeid: string, routingId: string) =>
    addSchool({ ...site.runtime, actor: COMMAND_LINE }, { opeid, schoolName: `College ${opeid}`, routingId });
  const aid = await site.as("aid", await add("07777800", ROUTING));
  return {
    ...site,
    aid,
    add,
    /** Loads a 2026-27 ISIR with an address. */
    admit: (person: Parameters<typeof isir>[0], more = {}) =>
      load(aid, [isir(person, { ...ADDRESS, ...more })]),
  };
}

export const textOfFile = async (context: Context, fileId: number) =>
  (await bytesOf(await downloadKeptFile(context, { fileId }))).toString();

/** XML without the space between its tags. */
export const tight = (xml: string) => xml.replace(/>\s+</g, "><");

export async function send(context: Context, input = {}) {
  const { fileIds } = await writeCampusBased(context, input);
  return tight(await textOfFile(context, fileIds[0]));
}

/** Loads a document, and gives what came of it with its response. */
export async function answer(context: Context, document: string) {
  const result = await load(context, document);
  const fileId = Math.max(
    ...(await rowsOf(context, "files")).filter((each) => each.direction === "in").map(({ id }) => id),
  );
  const [response] = await answersTo(context, fileId);
  return { ...result, fileId, response: response && tight(await textOfFile(context, response.id)) };
}

/** Each record as "last name, calendar year/award year, dollars, state and any codes". */
export async function ledger(context: Context) {
  const { rows } = await listEarnings(context, {});
  return rows.map(({ lastName, calendarYear, awardYear, earnings, state, rejections }) =>
    [
      lastName,
      `${calendarYear}/${awardYear ?? ""}`,
      earnings / 100,
      state,
      ...rejections.map(({ code }) => code),
    ].join(" "),
  );
}

const tag = (name: string, value?: string | number) =>
  value === undefined ? "" : `<${name}>${value}</${name}>`;

export const fws = (
  year: number | "",
  awardYear: number | undefined,
  transaction: number | string,
  dollars?: number | string,
  more = "",
) =>
  `<FWS>${tag("CalendarYear", year)}${tag("AwardYear", awardYear)}${tag("FPSTransactionNumber", transaction)}${tag("TotalFWSEarnings", dollars)}${more}</FWS>`;

export const reported = (
  { ssn, birthDate, lastName }: { ssn: string; birthDate: string; lastName: string },
  ...parts: string[]
) =>
  `<Student><Index>${tag("SSN", ssn)}${tag("BirthDate", birthDate)}${tag("LastName", lastName)}</Index>${parts.join("")}</Student>`;

/** A school's document, typed out here so that it owes nothing to the writer. Each student is on a line, from line 3. */
export function schoolDocument(
  students: string[],
  {
    stamp = "2026-12-21T08:00:00.00",
    full = "S",
    summaries = "",
    reporting = ROUTING,
    attended = reporting,
  } = {},
) {
  return `<?xml version="1.0" encoding="UTF-8"?>
<CBCommonRecord xmlns="http://www.ed.gov/FSA/COD/CAMPUS_BASED/2024/v1.0b" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"><TransmissionData><DocumentID>${stamp}${ROUTING}</DocumentID><CreatedDateTime>${stamp}</CreatedDateTime><Source><School><RoutingID>${ROUTING}</RoutingID></School></Source><Destination><COD><RoutingID>00000001</RoutingID></COD></Destination><Software><SoftwareProvider>mite</SoftwareProvider><SoftwareVersion>2.0</SoftwareVersion></Software><FullResponseCode>${full}</FullResponseCode></TransmissionData><ReportingSchool><RoutingID>${reporting}</RoutingID>${summaries}<AttendedSchool><RoutingID>${attended}</RoutingID>
${students.join("\n")}
</AttendedSchool></ReportingSchool></CBCommonRecord>`;
}

export const summary = (
  year: number,
  awardYear: number | undefined,
  count: number,
  funds: number,
  earnings: number,
) =>
  `<SchoolFinancialSummary><FinancialAwardType>FWS</FinancialAwardType>${tag("CalendarYear", year)}${tag("AwardYear", awardYear)}${tag("TotalCount", count)}${tag("TotalReportedFunds", funds)}${tag("TotalFWSEarnings", earnings)}</SchoolFinancialSummary>`;

/** The edits in a response, as "code element". */
export const editsIn = (response: string) =>
  [...response.matchAll(/<ResponseErrorCode>(\d+)<.*?<ResponseErrorField>(\w+)</g)].map(
    ([, code, field]) => `${code} ${field}`,
  );
