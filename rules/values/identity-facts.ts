import type { FactFields } from "./facts";
import { maskSsn } from "./ssn";

/** The identifiers that may be shown. */
export const IDENTITY_FIELDS = {
  firstName: { kind: "text", label: "First name" },
  middleName: { kind: "text", label: "Middle name" },
  lastName: { kind: "text", label: "Last name" },
  suffix: { kind: "text", label: "Suffix" },
  birthDate: { kind: "day", label: "Birth date" },
  ssnLast4: { kind: "text", label: "SSN", explain: maskSsn },
} as const satisfies FactFields;
