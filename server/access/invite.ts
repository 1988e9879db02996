import { and, eq, isNull } from "drizzle-orm";
import { z } from "zod";
import { invitations, type Transaction } from "@/db";
import { checkEmail } from "@/rules/edits/accounts";
import { STAFF_ROLES } from "@/rules/values/roles";
import {
  action,
  audit,
  type Context,
  demand,
  HOUR,
  passed,
  randomToken,
  Refusal,
  rowId,
  type Runtime,
  typed,
} from "../platform";
import { requireSchool } from "./schools";
import { requireOwnStudent } from "./student-access";

export interface InvitationLink {
  /** Shown once: only a hash of its token is stored. */
  link: string;
  days: number;
}

type Invited = Pick<typeof invitations.$inferInsert, "schoolId" | "email" | "role" | "studentId">;

export async function insertInvitation(
  tx: Transaction,
  runtime: Runtime,
  invited: Invited,
): Promise<InvitationLink> {
  const { vault, clock, settings } = runtime;
  const [token, createdAt, days] = [randomToken(), clock.wall(), settings.invitationDays];
  await tx
    .insert(invitations)
    .values({ ...invited, tokenHash: vault.hash(token), createdAt, expiresAt: createdAt + days * 24 * HOUR });
  return { link: `${settings.url}/${invited.role ? "invite" : "setup"}/${token}`, days };
}

/** A new link replaces the last one for the same student, or for the same address and role. */
function invite(
  context: Context,
  invited: { [Key in "schoolId" | "email" | "role"]: NonNullable<Invited[Key]> } & { studentId?: number },
): Promise<InvitationLink> {
  const { schoolId, email, role, studentId } = invited;
  return context.db.write(async (tx) => {
    const same =
      studentId === undefined ? eq(invitations.email, email) : eq(invitations.studentId, studentId);
    await tx
      .update(invitations)
      .set({ closedAt: context.clock.wall() })
      .where(
        and(
          same,
          eq(invitations.schoolId, schoolId),
          eq(invitations.role, role),
          isNull(invitations.closedAt),
        ),
      );
    await audit(tx, { ...context, school: { id: schoolId } }, "user-invited", {
      email,
      role,
      ...(studentId && { studentId }),
    });
    return insertInvitation(tx, context, invited);
  });
}

export const inviteUser = action({
  may: "manage-users",
  input: z.object({ email: typed, role: z.enum(STAFF_ROLES) }),
  run(context, { email, role }) {
    if (role === "operator") demand(context, "operate");
    return invite(context, { schoolId: context.school.id, email: passed(checkEmail(email)), role });
  },
});

/** How a new school gets its first user. */
export const inviteSchoolAdmin = action({
  may: "operate",
  input: z.object({ email: typed, opeid: typed }),
  async run(context, { email, opeid }) {
    const school = await requireSchool(context.db.read, opeid);
    return invite(context, { schoolId: school.id, email: passed(checkEmail(email)), role: "admin" });
  },
});

export const inviteStudent = action({
  may: "change-students",
  input: z.object({ email: typed, studentId: rowId }),
  async run(context, { email, studentId }) {
    const { id } = await requireOwnStudent(context, studentId);
    return invite(context, {
      schoolId: context.school.id,
      email: passed(checkEmail(email)),
      role: "student",
      studentId: id,
    });
  },
});

export const withdrawInvitation = action({
  may: "manage-users",
  input: z.object({ invitationId: rowId }),
  run: (context, { invitationId }) =>
    context.db.write(async (tx) => {
      const [invitation] = await tx
        .update(invitations)
        .set({ closedAt: context.clock.wall() })
        .where(and(eq(invitations.id, invitationId), eq(invitations.schoolId, context.school.id)))
        .returning();
      if (!invitation) throw new Refusal("not-found", "This school has no such invitation.");
      await audit(tx, context, "invitation-withdrawn", { email: invitation.email, role: invitation.role });
    }),
});
