import { keysOf } from "./facts";
import type { Permission } from "./roles";
import { CASH_TABLES } from "./tables";

interface DeskRules {
  read: Permission;
  load: Permission;
  /** For a written file, which holds full SSNs. */
  download: Permission;
  /** Where its files are uploaded. */
  page: { href: string; label: string };
}

/** Each file belongs to one desk, which decides who may see and load it. */
export const DESKS = {
  aid: {
    read: "read-files",
    load: "load-files",
    download: "reveal-ssn",
    page: { href: "/files", label: "Files" },
  },
  enrollment: {
    read: "read-enrollment",
    load: "certify-enrollment",
    download: "read-enrollment",
    page: { href: "/enrollment/upload", label: "Enrollment, Upload" },
  },
  cash: {
    read: "read-cash",
    load: "manage-cash",
    download: "read-cash",
    page: { href: "/cash/load", label: "Cash, Load a file" },
  },
  cip: {
    read: "load-cip",
    load: "load-cip",
    download: "load-cip",
    page: { href: "/settings/programs", label: "Settings, Programs" },
  },
  schema: {
    read: "load-schemas",
    load: "load-schemas",
    download: "load-schemas",
    page: { href: "/settings/common-record", label: "Settings, Common Record" },
  },
} as const satisfies Record<string, DeskRules>;

export type Desk = keyof typeof DESKS;
export const DESK_NAMES = keysOf(DESKS);

export function deskFor(kind: string): Desk {
  if (kind === "cip" || kind === "schema") return kind;
  if (CASH_TABLES.some((each) => each === kind)) return "cash";
  return ["enrollment", "clearinghouse", "graduated-withdrawn"].includes(kind) ? "enrollment" : "aid";
}
