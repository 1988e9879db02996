import { EDIT_RESULTS, ROUTING_ID, TRANSMISSION } from "../cod/layout";
import {
  BOOLEAN,
  DATE,
  DATE_TIME,
  decimal,
  integer,
  matching,
  oneOf,
  shape,
  shapeAt,
  text,
  type Value,
  YEAR,
} from "../xml/shape";

/*
 * Version 1.0b, from the layout table in the Technical Reference and unverified against its XSD. Where the
 * reference gives a fault an edit of its own (pennies, a blank value, half an address), it is let through to that edit.
 */

const orBlank = ({ form, accepts }: Value): Value => ({
  form,
  accepts: (given) => given.trim() === "" || accepts(given),
});

const COUNT = integer(0, 999_999_999);
const DOLLARS = orBlank(decimal(0, 999_999_999));
const TRANSACTION = orBlank(integer(1, 99));
const SSN = matching(/^\s*(\d{7,9}|\d{3}-\d{2}-\d{4}|)\s*$/, "nine digits");
const NAME = text(35);
const STATUS = oneOf("A", "R");
const VERDICT = { "ResponseCode?": STATUS, ...EDIT_RESULTS };

const ADDRESS = shape({
  "AddressLine{0,3}": text(40, 1),
  "City?": text(30, 2),
  "StateProvinceCode?": text(2, 2),
  "PostalCode?": text(10, 1),
  // The table puts this after the postal code, and the examples before it.
  "StateProvince?=": text(2, 2),
  "CountryCode?": text(2, 2),
});

const FWS = shape({
  "CalendarYear~": orBlank(YEAR),
  "AwardYear?": YEAR,
  FPSTransactionNumber: TRANSACTION,
  // A standard response leaves it out.
  "TotalFWSEarnings?": DOLLARS,
  "EarningPeriodStartDate?~ EarningPeriodEndDate?~": orBlank(DATE),
  "FederalShareAmount?~ InstitutionalShareAmount?~": DOLLARS,
  "FWSCategory?~": orBlank(oneOf("ONCP", "OFCN", "OFNF", "OFCP")),
  "FWSPositionType?~": orBlank(oneOf("RT", "MT", "CE")),
  "FedSharePercentage?~": integer(0, 100),
  "CommunityServiceIndicator?~ JLDIndicator?~ DisasterIndicator?~": BOOLEAN,
  "Response?": shape(VERDICT),
});

const FSEOG = shape({
  "AwardYear?~": YEAR,
  "FPSTransactionNumber?": TRANSACTION,
  "TotalFSEOG?~ InstitutionalShareAmount?~": DOLLARS,
  "SourceInstitutionalShare?~": text(2, 1),
  "FederalShareAmount?~": DOLLARS,
  "DisasterIndicator?~": BOOLEAN,
  "Response?": shape(VERDICT),
});

export const STUDENT = shape({
  Index: shape({ SSN, BirthDate: orBlank(DATE), "LastName~": NAME }),
  "PersonIdentifiers?": shape({ "SSN?": SSN, "SchoolAssignedPersonID?~": text(20) }),
  "Birth?": shape({ "BirthDate?": DATE }),
  "Name?": shape({ "FirstName?~ MiddleName?~ LastName?~": NAME, "Suffix?~": text(10) }),
  "Contacts?": shape({
    "PermanentAddress? TemporaryAddress?": ADDRESS,
    "Phone?": shape({ "PhoneNumber{0,3}~": orBlank(text(15, 7)) }),
    "Email?": shape({ "EmailAddress?~": text(128) }),
  }),
  // One of the reference's examples writes 01.
  "Citizenship?": shape({ "CitizenshipStatusCode?~": matching(/^\s*0?\S?\s*$/, "one character") }),
  "Note?": shape({ "SchoolNoteMessage?~": text(20) }),
  "FWS*": FWS,
  "FSEOG*=": FSEOG,
  "Response?": shape(VERDICT),
});

const PERIOD = { FinancialAwardType: oneOf("FWS", "FSEOG"), "CalendarYear? AwardYear?": YEAR };

export const DOCUMENT = shape({
  TransmissionData: shape({
    DocumentID: matching(
      /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d\d\d{1,8}$/,
      "a date and time to the hundredth, then the sender's routing ID",
    ),
    CreatedDateTime: DATE_TIME,
    "Source Destination": shapeAt(TRANSMISSION, "Source"),
    "Software?": shape({
      "SoftwareProvider?~": text(10),
      "SoftwareVersion?~": text(6),
      "OtherSoftwareProvider?~": text(10),
      "OtherSoftwareVersion?~": text(6),
    }),
    "FullResponseCode?": oneOf("S", "F"),
  }),
  "ReportingSchool*": shape({
    RoutingID: ROUTING_ID,
    "SchoolFinancialSummary*": shape({
      ...PERIOD,
      TotalCount: COUNT,
      "TotalReportedFunds TotalFWSEarnings? TotalFSEOG?": DOLLARS,
    }),
    "AttendedSchool*": shape({ RoutingID: ROUTING_ID, "Student*": STUDENT, "Response?": shape(VERDICT) }),
    "Response?": shape({
      "ResponseFinancialSummary*": shape({
        ...PERIOD,
        "TotalCount? TotalCountAccepted? TotalCountRejected? TotalCountDuplicate?": COUNT,
        // The second is in the reference's examples, though not in its table.
        "TotalReportedFunds? TotalFinancialAwardAccepted?": DOLLARS,
      }),
      ...VERDICT,
    }),
  }),
  // The reference has no receipt. One in the Common Record's form is read all the same.
  "Receipt?": DATE_TIME,
  "Response?": shape({
    "DocumentTypeCode?": text(2, 2),
    "DocumentStatusCode?": STATUS,
    "ProcessDate?": DATE,
    ...EDIT_RESULTS,
  }),
});
