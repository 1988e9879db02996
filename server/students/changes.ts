import { eq, ne } from "drizzle-orm";
import {
  identityConflicts,
  identityVersions,
  notices,
  resolutionEnds,
  schoolStudents,
  searchTerms,
  students,
  type Transaction,
} from "@/db";
import type { ResolutionEnd } from "@/rules/eligibility/resolutions";
import { type Additions, noAdditions, writeAdditions } from "../history";
import type { IdentityVersion, Link, Student } from "./dossier";

/** Where new rows get their IDs: from the database for a load, and from nowhere for a preview. */
export interface NewIds {
  student: () => number;
  loan: () => number;
  grant: () => number;
}

/** What a casebook has decided, waiting to be written together. */
export interface Changes {
  nextStudentId: () => number;
  newStudents: Set<Student>;
  changedStudents: Set<Student>;
  identities: IdentityVersion[];
  terms: (typeof searchTerms.$inferInsert)[];
  newLinks: Set<Link>;
  changedLinks: Set<Link>;
  conflicts: Map<string, typeof identityConflicts.$inferInsert>;
  notices: (typeof notices.$inferInsert)[];
  endedResolutions: ResolutionEnd[];
  aid: Additions;
}

export function noChanges(ids: NewIds): Changes {
  return {
    nextStudentId: ids.student,
    newStudents: new Set(),
    changedStudents: new Set(),
    identities: [],
    terms: [],
    newLinks: new Set(),
    changedLinks: new Set(),
    conflicts: new Map(),
    notices: [],
    endedResolutions: [],
    aid: noAdditions(ids.loan, ids.grant),
  };
}

export async function writeChanges(tx: Transaction, changes: Changes): Promise<void> {
  await tx.insertMany(students, [...changes.newStudents]);
  for (const student of changes.changedStudents) {
    const { id, ...columns } = student;
    if (!changes.newStudents.has(student)) await tx.update(students).set(columns).where(eq(students.id, id));
  }
  await tx.insertMany(identityVersions, changes.identities);
  await tx.insertMany(searchTerms, changes.terms);
  await tx.insertMany(schoolStudents, [...changes.newLinks]);
  await tx.updateManyBy(
    schoolStudents,
    ["studentId", "schoolId"],
    [...changes.changedLinks].filter((link) => !changes.newLinks.has(link)),
  );
  await writeAdditions(tx, changes.aid);
  await tx.insertMany(notices, changes.notices);
  await tx.insertMany(resolutionEnds, changes.endedResolutions);
  for (const conflict of changes.conflicts.values()) {
    // Two people once told apart are looked at again when a new identifier brings them together.
    await tx
      .insert(identityConflicts)
      .values(conflict)
      .onConflictDoUpdate({
        target: [identityConflicts.earlierId, identityConflicts.laterId],
        set: { ...conflict, settledAt: null, settledBy: null, reason: null },
        setWhere: ne(identityConflicts.state, "merged"),
      });
  }
}
