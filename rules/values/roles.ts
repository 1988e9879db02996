export const ROLES = ["aid", "registrar", "bursar", "auditor", "admin", "student", "operator"] as const;
export type Role = (typeof ROLES)[number];

/** Roles that are given by name. A student's role comes with an invitation from their own record. */
export const STAFF_ROLES = ["aid", "registrar", "bursar", "auditor", "admin", "operator"] as const;
export type StaffRole = (typeof STAFF_ROLES)[number];

export const ROLE_WORDS: Readonly<Record<Role, { name: string; may: string }>> = {
  aid: {
    name: "Aid administrator",
    may: "Students, aid histories, awards, transfers, overpayments, cash, files and reports",
  },
  registrar: { name: "Registrar", may: "Certifies enrollment; sees no aid amounts" },
  bursar: { name: "Bursar", may: "Disbursements, cash and reconciliation; sees no aid history" },
  auditor: { name: "Auditor", may: "Reads everything; changes nothing" },
  admin: { name: "School admin", may: "Users and their roles, terms and programs" },
  student: { name: "Student", may: "Reads their own aid only" },
  operator: { name: "Operator", may: "Schools, jobs and conflicts across schools" },
};

const HOLDERS = {
  "read-students": ["aid", "registrar", "bursar", "auditor"],
  "change-students": ["aid"],
  "reveal-ssn": ["aid", "auditor"],
  "read-history": ["aid", "auditor"],
  "read-own-aid": ["student"],
  "read-conflicts": ["aid", "auditor", "operator"],
  "settle-conflicts": ["aid", "operator"],
  "read-transfers": ["aid", "auditor"],
  "manage-transfers": ["aid"],
  "read-transfer-profile": ["aid", "admin", "auditor"],
  "change-transfer-profile": ["aid", "admin"],
  "read-outbox": ["aid", "registrar", "admin", "auditor"],
  "read-overpayments": ["aid", "auditor"],
  "manage-overpayments": ["aid"],
  "read-office": ["aid", "admin", "auditor"],
  "change-office": ["aid", "admin"],
  "work-screening": ["aid"],
  "read-enrollment": ["aid", "registrar", "auditor"],
  "certify-enrollment": ["registrar"],
  "record-counseling": ["aid"],
  "read-awards": ["aid", "auditor"],
  "enter-awards": ["aid"],
  "read-disbursements": ["aid", "bursar", "auditor"],
  "release-disbursements": ["aid", "bursar"],
  "read-cash": ["aid", "bursar", "auditor"],
  "manage-cash": ["aid", "bursar"],
  "read-award-defaults": ["aid", "admin", "auditor"],
  "change-award-defaults": ["aid", "admin"],
  "read-academics": ["aid", "registrar", "admin", "auditor"],
  "change-academics": ["aid", "registrar", "admin"],
  "load-cip": ["admin"],
  "load-schemas": ["admin"],
  // A file's desk then decides.
  "handle-files": ["aid", "registrar", "bursar", "admin", "auditor"],
  "read-files": ["aid", "auditor"],
  "load-files": ["aid"],
  "run-reports": ["aid", "auditor"],
  "read-users": ["admin", "auditor"],
  "manage-users": ["admin"],
  "read-audit": ["admin", "auditor"],
  operate: ["operator"],
  "use-portal": STAFF_ROLES,
  "use-account": ROLES,
} as const satisfies Record<string, readonly Role[]>;

export type Permission = keyof typeof HOLDERS;

export function permits(roles: readonly Role[], permission: Permission): boolean {
  const holders: readonly Role[] = HOLDERS[permission];
  return roles.some((role) => holders.includes(role));
}
