import { eq } from "drizzle-orm";
import { z } from "zod";
import { identityVersions, lookUps, students } from "@/db";
import { checkLookUp } from "@/rules/edits/identity";
import { keptStudentId } from "../access";
import { action, audit, HOUR, passed, Refusal, typed } from "../platform";
import { isSamePerson } from "./identity";

/** Opens any school's student to this user for an hour, given all three identifiers. */
export const lookUpStudent = action({
  may: "read-students",
  input: z.object({ ssn: typed, birthDate: typed, firstName: typed }),
  async run(context, input) {
    const { db, vault, clock, actor, school } = context;
    const { ssn, birthDate, firstName } = passed(checkLookUp(input, clock.today()));
    const sought = { ssnHash: vault.hash(ssn), birthDate, firstName, lastName: "" };
    const candidates = await db.read
      .select({ studentId: keptStudentId, version: identityVersions })
      .from(identityVersions)
      .innerJoin(students, eq(students.id, identityVersions.studentId))
      .where(eq(identityVersions.ssnHash, sought.ssnHash))
      .orderBy(identityVersions.id);
    const studentId = candidates.find(({ version }) => isSamePerson(version, sought))?.studentId;

    await db.write(async (tx) => {
      await audit(
        tx,
        context,
        "student-looked-up",
        studentId === undefined ? { found: false } : { studentId, found: true },
      );
      if (studentId === undefined || actor.userId === null) return;
      await tx
        .insert(lookUps)
        .values({ userId: actor.userId, schoolId: school.id, studentId, expiresAt: clock.wall() + HOUR });
    });
    // One answer for every kind of miss, so that it cannot be used to test whether an SSN is on file.
    if (studentId === undefined)
      throw new Refusal(
        "not-found",
        "No student matches all three. Check each against the student's documents.",
      );
    return { studentId };
  },
});
