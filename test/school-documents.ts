/* Common Records typed out from the XSD, so that they owe nothing to the writer. Amounts are dollars. */

export const ROUTING = "11111111";

const NAMESPACES = {
  2025: "http://www.ed.gov/FSA/COD/2023/v5.0b",
  2026: "http://www.ed.gov/FSA/COD/2024/v5.0c",
  2027: "http://www.ed.gov/FSA/COD/2025/v5.0d",
};

/** Elements in the order given. One that is undefined is left out. */
export const tags = (values: Record<string, unknown>) =>
  Object.entries(values)
    .map(([name, value]) => (value === undefined ? "" : `<${name}>${value}</${name}>`))
    .join("");

const CONTACTS = tags({
  PermanentAddress: tags({
    AddressLine: "4 Main Street",
    City: "Newark",
    StateProvinceCode: "NJ",
    PostalCode: "07112",
  }),
});

export const personTags = (
  { ssn, birthDate, lastName, firstName },
  { address = true, citizenship = undefined } = {},
) =>
  tags({
    Index: tags({ SSN: ssn, BirthDate: birthDate, LastName: lastName }),
    Name: firstName && tags({ FirstName: firstName }),
    Contacts: address ? CONTACTS : undefined,
    Citizenship: citizenship && tags({ CitizenshipStatusCode: citizenship }),
  });

export const studentBlock = (person, parts: string[], options = {}) =>
  `<Student>${personTags(person, options)}${parts.join("")}</Student>`;

export function paid(number: number, gross, date, more: Record<string, unknown> = {}) {
  const { released = true, sequence = 1, begin, end, status, intensity, net, fee, response } = more;
  return `<Disbursement Number="${number}">${tags({
    DisbursementAmount: gross,
    DisbursementDate: date,
    DisbursementReleaseIndicator: released,
    DisbursementSequenceNumber: sequence,
    PaymentPeriodStartDate: begin,
    PaymentPeriodEndDate: end,
    EnrollmentStatus: status,
    EnrollmentIntensity: intensity,
    DisbursementNetAmount: net,
    DisbursementFeeAmount: fee,
    Response: response,
  })}</Disbursement>`;
}

/** The blocks of one award year's documents, for the school with loan code G77778. */
export function documentsOf(year: keyof typeof NAMESPACES) {
  const opening = (amount, transaction = 1) =>
    tags({ FinancialAwardYear: year, FPSTransactionNumber: transaction, FinancialAwardAmount: amount });
  const id = (ssn: string, letter: string, number: number) =>
    `${ssn}${letter}${year % 100}${letter === "H" ? "077778" : "G77778"}00${number}`;
  const [begin, end] = [`${year - 1}-07-02`, `${year}-07-01`];
  let made = 0;

  return {
    loanInformation: (key: number, percent: number, level: number, period = { begin, end }) =>
      `<DLLoanInformation AwardKey="${key}">${tags({
        OriginationFeePercent: percent,
        InterestRebatePercent: 0,
        StudentLevelCode: level,
        FinancialAwardBeginDate: period.begin,
        FinancialAwardEndDate: period.end,
        AcademicYearBeginDate: begin,
        AcademicYearEndDate: end,
      })}</DLLoanInformation>`,

    pell: (amount, payments: string[] = [], { cost = 30000, transaction = 1, response = undefined } = {}) =>
      tags({
        Pell:
          opening(amount, transaction) +
          tags({ AttendanceCost: cost, EnrollmentDate: `${year - 1}-07-01`, Response: response }) +
          payments.join(""),
      }),

    /** `own` is what its type has before its disbursements. */
    loan(
      type: string,
      { ssn },
      amount,
      payments: string[],
      { key = 1, number = 1, own = "", awardId = "", cost = 20000, response = undefined } = {},
    ) {
      const named = { FinancialAwardID: awardId || id(ssn, type[2], number), DirectLoanAttendanceCost: cost };
      const head = tags({ AwardKey: key ?? undefined }) + opening(amount) + tags(named);
      return tags({ [type]: head + own + tags({ Response: response }) + payments.join("") });
    },

    teach: ({ ssn }, amount, level: number, payments: string[], { number = 1, response = undefined } = {}) =>
      tags({
        TEACH:
          opening(amount) +
          tags({ FinancialAwardID: id(ssn, "H", number), StudentLevelCode: level, Response: response }) +
          payments.join(""),
      }),

    /** Each student is on a line, from line 3. With `type`, it is the Department's. */
    document(students: string[], more: Record<string, string> = {}) {
      const stamp = `${year - 1}-07-01T08:00:${String(made++).padStart(2, "0")}.00`;
      const {
        full = "F",
        documentId = stamp + ROUTING,
        created = stamp,
        reporting = ROUTING,
        type,
        status = "A",
        edits = "",
      } = more;
      const parties = [
        tags({ School: tags({ RoutingID: ROUTING }) }),
        tags({ COD: tags({ RoutingID: "00000001" }) }),
      ];
      const [Source, Destination] = type ? parties.reverse() : parties;
      const heading = tags({
        TransmissionData: tags({
          DocumentID: documentId,
          CreatedDateTime: created,
          Source,
          Destination,
          FullResponseCode: full,
        }),
      });
      const attended = tags({
        AttendedSchool: `${tags({ RoutingID: reporting })}\n${students.join("\n")}\n`,
      });
      const school = tags({ ReportingSchool: tags({ RoutingID: reporting }) + attended });
      const response =
        type &&
        tags({ DocumentTypeCode: type, DocumentStatusCode: status, ProcessDate: created.slice(0, 10) }) +
          edits;
      return `<?xml version="1.0" encoding="UTF-8"?>
<CommonRecord xmlns="${NAMESPACES[year]}">${heading}${students.length > 0 ? school : ""}${tags({ Response: response })}</CommonRecord>`;
    },
  };
}

export const borrowerBlock = (person, options = {}) =>
  tags({
    Borrower: personTags(person, { citizenship: "1", ...options }) + tags({ DefaultOverpayCode: "N" }),
  });

export const edit = (code: string, field: string, value?: string) =>
  tags({
    EditProcessResult: tags({
      ResponseErrorCode: code,
      ResponseErrorField: field,
      ResponseErrorValue: value,
    }),
  });

/** What goes inside a `Response`. */
export const verdict = (code: string, ...more: string[]) => tags({ ResponseCode: code }) + more.join("");

/** A student in a standard response, accepted whatever became of their awards. */
export const answeredBlock = (person, ...awards: string[]) =>
  studentBlock(person, [...awards, tags({ Response: verdict("A") })], { address: false });

/** A Pell award in a standard response, which gives no amounts. */
export const pellAnswer = (year: number, response: string, ...payments: string[]) =>
  tags({ Pell: tags({ FinancialAwardYear: year, Response: response }) + payments.join("") });

export const paymentAnswer = (number: number, response: string, sequence = 1) =>
  `<Disbursement Number="${number}">${tags({ DisbursementSequenceNumber: sequence, Response: response })}</Disbursement>`;
