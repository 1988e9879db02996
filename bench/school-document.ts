import { createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { VERSIONS } from "@/rules/common-record/versions";
import { federalSchoolCodeOf } from "@/rules/values/opeid";
import {
  closingLines,
  COD,
  commonRecord,
  element,
  ISIR_VERSIONS,
  leaf,
  openingLines,
  stepLines,
  STUDENT_DEPTH,
  writeIsir,
  xmlLines,
  type XmlNode,
} from "@/server/formats";
import { benchStudent, OPEID } from "./extract";

/* A school's Common Record for 2025-26, the last year whose XSD we have, with the elements and indentation of an export. */

export const [ROUTING_ID, LOAN_CODE, TODAY] = ["10001002", "G01002", "2025-09-08"];
const AWARD_YEAR = 2026;
export const [FALL, SPRING] = [
  { begin: "2025-08-25", end: "2025-12-19" },
  { begin: "2026-01-12", end: "2026-05-13" },
];

type Type = "Pell" | "DLSubsidized" | "DLUnsubsidized" | "DLPLUS";

export interface Plan {
  /** Students take these in turn. */
  packages: readonly { sai: number; awards: Partial<Record<Type, number>> }[];
  /** Each award's two halves. */
  payments: readonly { begin: string; end: string; date: string; released: boolean }[];
  /** The ISIRs say that each student has a promissory note. */
  hasNote: boolean;
}

/** Two awards for each student. */
const PACKAGES: Plan["packages"] = [
  { sai: 0, awards: { Pell: 7395, DLSubsidized: 4500, DLUnsubsidized: 2000 } },
  { sai: 9000, awards: { DLSubsidized: 4500, DLUnsubsidized: 2000 } },
  { sai: 2500, awards: { Pell: 4895 } },
  { sai: 32_000, awards: { DLUnsubsidized: 6500, DLPLUS: 12_000 } },
];
export const AWARDS_EACH = 2;
export const STUDENTS_IN_TURN = PACKAGES.length;

/** The fall's half is paid, and the spring's is scheduled. */
const USUAL: Plan = {
  packages: PACKAGES,
  payments: [FALL, SPRING].map((term) => ({ ...term, date: term.begin, released: term === FALL })),
  hasNote: false,
};

function packageOf({ packages }: Plan, serial: number): Plan["packages"][number] {
  return packages[serial % packages.length] ?? { sai: 0, awards: {} };
}

/** Each is a dependent in their second year, with the two loans of their first. */
export function writeDocumentIsirs(path: string, students: number, plan = USUAL): Promise<void> {
  const version = ISIR_VERSIONS.findLast(({ awardYear }) => awardYear === AWARD_YEAR);
  if (!version) throw new Error("The benchmark's award year has no ISIR layout.");
  const lineOf = (serial: number): string => {
    const [{ person, loans: all = [] }, { sai, awards }] = [benchStudent(serial), packageOf(plan, serial)];
    const loans = all.slice(0, 2).map((loan) => ({ ...loan, principalDate: "2025-06-30" }));
    const [subsidizedTotal = 0, unsubsidizedTotal = 0] = loans.map(({ amount }) => amount ?? 0);
    const combinedTotal = subsidizedTotal + unsubsidizedTotal;
    const application = {
      ...person,
      ...{ transactionNumber: 1, processedOn: "2025-07-21", colleges: federalSchoolCodeOf(OPEID) },
      ...{ dependency: "D", gradeLevel: "2", nsldsResult: "1", nsldsMatch: "1" },
      ...{ sai, pellEligible: "Pell" in awards, maximumPell: sai === 0 ? "1" : null },
    };
    const summary = {
      defaulted: false,
      subsidizedTotal,
      unsubsidizedTotal,
      combinedTotal,
      pellUsed: 0,
      directNote: plan.hasNote ? "A" : null,
    };
    return `${writeIsir(version, { application, summary, loans })}\r\n`;
  };
  function* lines(): Generator<string> {
    for (let serial = 0; serial < students; serial++) yield lineOf(serial);
  }
  return pipeline(lines(), createWriteStream(path));
}

const leaves = (values: Record<string, string | number | boolean>): (XmlNode | null)[] =>
  Object.entries(values).map(([name, value]) => leaf(name, value));

function personElements(person: ReturnType<typeof benchStudent>["person"]): XmlNode[] {
  const { ssn, birthDate, lastName, firstName } = person;
  const address = {
    AddressLine: `${ssn.slice(-3)} Main Street`,
    City: "Newark",
    StateProvinceCode: "NJ",
    PostalCode: "07112",
  };
  return [
    element("Index", leaves({ SSN: ssn, BirthDate: birthDate, LastName: lastName })),
    element("Name", leaves({ FirstName: firstName })),
    element("Contacts", [element("PermanentAddress", leaves(address))]),
    element("Citizenship", leaves({ CitizenshipStatusCode: 1 })),
  ];
}

const feeThousandths = (type: Type): number => (type === "DLPLUS" ? 4228 : 1057);

function disbursements({ payments }: Plan, type: Type, amount: number): XmlNode[] {
  const gross = amount / 2;
  const fee = Math.floor((gross * feeThousandths(type)) / 100_000);
  const program = {
    ProgramCIPCode: "11.0101",
    PublishedPgmLengthYears: 4,
    SpecialPrograms: "N",
    ProgramCredentialLevel: "03",
  };
  return payments.map(({ begin, end, date, released }, at) =>
    element(
      "Disbursement",
      [
        ...leaves({
          DisbursementAmount: gross.toFixed(2),
          DisbursementDate: date,
          DisbursementReleaseIndicator: released,
          DisbursementSequenceNumber: "01",
          EnrollmentSchoolCode: OPEID,
          PaymentPeriodStartDate: begin,
          PaymentPeriodEndDate: end,
        }),
        type === "Pell" ? leaf("EnrollmentIntensity", 100) : leaf("EnrollmentStatus", "F"),
        element("CIP", leaves(program), { Number: "1" }),
        leaf("ProgramCIPCodeYear", 2020),
        ...(type === "Pell"
          ? []
          : leaves({
              DisbursementNetAmount: gross - fee,
              DisbursementFeeAmount: fee,
              InterestRebateAmount: 0,
            })),
      ],
      { Number: `0${at + 1}` },
    ),
  );
}

function loanInformation(type: Type, key: number): XmlNode {
  const terms = {
    OriginationFeePercent: feeThousandths(type) / 1000,
    InterestRebatePercent: 0,
    StudentLevelCode: 2,
    FinancialAwardBeginDate: FALL.begin,
    FinancialAwardEndDate: SPRING.end,
    AcademicYearBeginDate: FALL.begin,
    AcademicYearEndDate: SPRING.end,
  };
  return element("DLLoanInformation", leaves(terms), { AwardKey: String(key) });
}

function studentElement(plan: Plan, serial: number): XmlNode {
  const { person } = benchStudent(serial);
  const awards = Object.entries(packageOf(plan, serial).awards) as [Type, number][];
  const loans: Type[] = awards.flatMap(([type]) => (type === "Pell" ? [] : type));
  const parent = { ...person, ssn: `8${person.ssn.slice(1)}`, firstName: "PAT", birthDate: "1955-04-18" };
  const awardElement = ([type, amount]: [Type, number]): XmlNode =>
    element(type, [
      type !== "Pell" && leaf("AwardKey", loans.indexOf(type) + 1),
      ...leaves({ FinancialAwardYear: AWARD_YEAR, FPSTransactionNumber: "01", FinancialAwardAmount: amount }),
      ...(type === "Pell"
        ? leaves({ AttendanceCost: 29_800, EnrollmentDate: FALL.begin })
        : leaves({
            DependencyStatusCode: "D",
            FinancialAwardNumber: "001",
            FinancialAwardID: `${person.ssn}${type.charAt(2)}26${LOAN_CODE}001`,
            DirectLoanAttendanceCost: 29_800,
            FinancialAwardCreateDate: "2025-08-04",
          })),
      type === "DLPLUS" && leaf("FinancialAwardAmountRequested", amount),
      type === "DLPLUS" && element("Borrower", [...personElements(parent), leaf("DefaultOverpayCode", "N")]),
      ...disbursements(plan, type, amount),
    ]);
  return element("Student", [
    ...personElements(person),
    ...loans.map((type, at) => loanInformation(type, at + 1)),
    ...awards.map(awardElement),
  ]);
}

export function writeSchoolDocument(path: string, students: number, plan = USUAL): Promise<void> {
  const summaries = new commonRecord.Summaries();
  for (let serial = 0; serial < students; serial++) summaries.add(studentElement(plan, serial));
  const createdAt = `${TODAY}T08:00:00.00`;
  const heading = {
    rootName: "CommonRecord",
    namespace: VERSIONS["5.0c"].namespace,
    documentId: createdAt + ROUTING_ID,
    createdAt,
    source: { role: "School", routingId: ROUTING_ID },
    destination: COD,
    wantsFullResponse: true,
  };
  const school = element("ReportingSchool", [leaf("RoutingID", ROUTING_ID), ...summaries.elements()]);
  const levels = [null, element("AttendedSchool", [leaf("RoutingID", ROUTING_ID)])];
  const steps = (opens: boolean): string[][] =>
    levels.map((attended) => stepLines({ opens, school, attended }, null));
  const textOf = (lines: readonly string[]): string => `${lines.join("\r\n")}\r\n`;
  function* text(): Generator<string> {
    yield textOf([...openingLines(heading), ...steps(true).flat()]);
    for (let serial = 0; serial < students; serial++)
      yield textOf(xmlLines(studentElement(plan, serial), STUDENT_DEPTH));
    yield textOf([...steps(false).reverse().flat(), ...closingLines(heading.rootName)]);
  }
  return pipeline(text(), createWriteStream(path));
}
