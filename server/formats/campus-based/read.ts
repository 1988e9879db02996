import type { ReportedAward, ReportedStudent } from "@/rules/edits/work-study-document";
import { child, childrenNamed, dayOf, numberOf, scaledOf, textOf, type XmlNode } from "../xml/node";

export function awardIn(award: XmlNode): ReportedAward {
  return {
    calendarYear: numberOf(award, "CalendarYear"),
    awardYear: numberOf(award, "AwardYear"),
    transactionNumber: numberOf(award, "FPSTransactionNumber"),
    earnings: scaledOf(award, "TotalFWSEarnings", 2),
    shares: {
      FederalShareAmount: scaledOf(award, "FederalShareAmount", 2),
      InstitutionalShareAmount: scaledOf(award, "InstitutionalShareAmount", 2),
    },
    federalPercent: numberOf(award, "FedSharePercentage"),
  };
}

export function studentIn(student: XmlNode): ReportedStudent {
  const [index, name, contacts] = ["Index", "Name", "Contacts"].map((each) => child(student, each));
  const addresses = ["PermanentAddress", "TemporaryAddress"].flatMap((each) => child(contacts, each) ?? []);
  return {
    index: {
      ssn: textOf(index, "SSN") ?? "",
      birthDate: dayOf(index, "BirthDate") ?? "",
      lastName: textOf(index, "LastName") ?? "",
    },
    changed: {
      ssn: textOf(child(student, "PersonIdentifiers"), "SSN"),
      birthDate: dayOf(child(student, "Birth"), "BirthDate"),
      lastName: textOf(name, "LastName"),
    },
    firstName: textOf(name, "FirstName") ?? "",
    middleName: textOf(name, "MiddleName") ?? "",
    suffix: textOf(name, "Suffix") ?? "",
    addresses: addresses.map((address) => ({
      element: address.name,
      street: textOf(address, "AddressLine"),
      city: textOf(address, "City"),
      state: textOf(address, "StateProvinceCode"),
      province: textOf(address, "StateProvince"),
      zip: textOf(address, "PostalCode"),
      country: textOf(address, "CountryCode"),
    })),
    email: textOf(child(contacts, "Email"), "EmailAddress"),
    citizenship:
      textOf(child(student, "Citizenship"), "CitizenshipStatusCode")?.replace(/^0(?=.)/, "") ?? null,
  };
}

export const earningsOf = (student: XmlNode): XmlNode[] => childrenNamed(student, "FWS");
