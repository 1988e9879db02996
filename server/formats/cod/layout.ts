import { DATE_TIME, matching, oneOf, type Parts, shape, text } from "../xml/shape";
import { child, type XmlNode } from "../xml/node";

/* What the Common Record and its Campus-Based sibling share. */

export const ROUTING_ID = text(8, 1);
export const SSN = matching(/^(\d{7,9}|\d{3}-\d{2}-\d{4})$/, "nine digits");

const PARTY = shape(
  { "School? ThirdPartyServicer? Guarantor? Lender? Other? COD?": shape({ RoutingID: ROUTING_ID }) },
  { rule: ({ name, children }) => (children.length === 1 ? null : `${name} must name one party.`) },
);

export const TRANSMISSION = shape({
  DocumentID: text(30),
  CreatedDateTime: DATE_TIME,
  "Source Destination": PARTY,
  "Software?": shape({
    "SoftwareProvider?": text(10),
    "SoftwareVersion?": text(6),
    "OtherSoftwareProvider?~": text(10),
    "OtherSoftwareVersion?~": text(6),
  }),
  "FullResponseCode?": oneOf("S", "F", "M", "N"),
});

export const EDIT_RESULTS: Parts = {
  "EditProcessResult{0,100}": shape({
    ResponseErrorCode: text(3),
    "ResponseMessage?": text(150, 1),
    ResponseErrorField: text(200),
    "ResponseErrorValue?~ ReportedValue?": text(150),
  }),
};

export const VERDICT: Parts = { "ResponseCode?": oneOf("A", "R", "D", "C"), ...EDIT_RESULTS };

function addressRule(node: XmlNode): string | null {
  const has = (name: string): boolean => child(node, name) !== undefined;
  const whole = has("StateProvinceCode")
    ? has("PostalCode") && !has("StateProvince") && !has("CountryCode")
    : has("CountryCode");
  return whole
    ? null
    : `${node.name} needs StateProvinceCode and PostalCode, or for one abroad, CountryCode.`;
}

export const CONTACTS = shape({
  "PermanentAddress? TemporaryAddress?": shape(
    {
      "AddressLine{1,3}": text(40, 1),
      City: text(30, 2),
      "StateProvinceCode?": text(),
      "StateProvince?": text(30, 2),
      "PostalCode?": text(10, 1),
      "CountryCode?": text(),
    },
    { rule: addressRule },
  ),
  "Phone?": shape({ "PhoneNumber{0,3}~": text(15, 7) }),
  "Email?": shape({ "EmailAddress?~": text(128) }),
});
