import { and, eq, gt, isNull, type SQL } from "drizzle-orm";
import { z } from "zod";
import { invitations, memberships, only, schools, type Transaction, users } from "@/db";
import { checkAccount } from "@/rules/edits/accounts";
import { finding } from "@/rules/edits/catalogue";
import type { Role } from "@/rules/values/roles";
import { audit, invalid, parse, passed, Refusal, type Runtime, typed } from "../platform";
import { hashPassword } from "./passwords";
import { authenticate } from "./sign-in";

export function isOpenLink({ vault, clock }: Runtime, token: string): SQL | undefined {
  return and(
    eq(invitations.tokenHash, vault.hash(token)),
    isNull(invitations.closedAt),
    gt(invitations.expiresAt, clock.wall()),
  );
}

export function deadLink(): Refusal {
  return new Refusal("not-found", "This link has been used, withdrawn or has expired. Ask for a new one.");
}

/** Closes the link, or refuses if another request just did. */
export async function spendLink(
  tx: Transaction,
  runtime: Runtime,
  token: string,
): Promise<typeof invitations.$inferSelect> {
  const [spent] = await tx
    .update(invitations)
    .set({ closedAt: runtime.clock.wall() })
    .where(isOpenLink(runtime, token))
    .returning();
  if (!spent) throw deadLink();
  return spent;
}

export interface Invitation {
  email: string;
  role: Role;
  schoolId: number;
  schoolName: string;
  /** Such a user proves who they are with the password that they have. */
  hasAccount: boolean;
}

export async function readInvitation(runtime: Runtime, token: string): Promise<Invitation | null> {
  const [found] = await runtime.db.read
    .select({
      email: invitations.email,
      role: invitations.role,
      schoolId: schools.id,
      schoolName: schools.name,
      userId: users.id,
    })
    .from(invitations)
    .innerJoin(schools, eq(schools.id, invitations.schoolId))
    .leftJoin(users, eq(users.email, invitations.email))
    .where(isOpenLink(runtime, token));
  if (!found?.email || !found.role) return null;
  const { email, role, schoolId, schoolName, userId } = found;
  return { email, role, schoolId, schoolName, hasAccount: userId !== null };
}

export async function insertUser(
  tx: Transaction,
  { clock }: Runtime,
  account: Pick<typeof users.$inferInsert, "email" | "name" | "passwordHash">,
): Promise<number> {
  return only(
    await tx
      .insert(users)
      .values({ ...account, failedSignIns: 0, createdAt: clock.now() })
      .returning(),
  ).id;
}

/** Adds roles to a user's place at a school. A place that was disabled stays so. */
export async function grantRoles(
  tx: Transaction,
  {
    userId,
    schoolId,
    roles,
    studentId,
  }: Pick<typeof memberships.$inferSelect, "userId" | "schoolId" | "roles" | "studentId">,
): Promise<void> {
  const [held] = await tx
    .select()
    .from(memberships)
    .where(and(eq(memberships.userId, userId), eq(memberships.schoolId, schoolId)));
  if (!held) {
    await tx.insert(memberships).values({ userId, schoolId, roles, studentId, disabled: false, version: 1 });
    return;
  }
  await tx
    .update(memberships)
    .set({
      roles: [...new Set([...held.roles, ...roles])],
      studentId: studentId ?? held.studentId,
      version: held.version + 1,
    })
    .where(eq(memberships.id, held.id));
}

const acceptance = z.object({ token: typed, name: typed, password: typed });

export async function acceptInvitation(
  runtime: Runtime,
  input: z.input<typeof acceptance>,
): Promise<{ email: string }> {
  const { token, name, password } = parse(acceptance, input);
  const invitation = await readInvitation(runtime, token);
  if (!invitation) throw deadLink();
  const { email, role, schoolId, hasAccount } = invitation;

  const known = hasAccount ? await authenticate(runtime, email, password) : null;
  if (hasAccount && !known) {
    throw invalid(
      finding("local-wrong-password", "password", "Enter the password that you already use here."),
    );
  }
  const account = known ?? {
    email,
    name: passed(checkAccount({ name, email, password })).name,
    passwordHash: await hashPassword(password),
  };

  await runtime.db.write(async (tx) => {
    await tx.lockKeys([`user:${email}`]);
    const { studentId } = await spendLink(tx, runtime, token);
    if (!known && (await tx.select().from(users).where(eq(users.email, email))).length > 0) {
      throw new Refusal(
        "stale",
        "An account was just made for this address. Open the link again and give its password.",
      );
    }
    const userId = known?.id ?? (await insertUser(tx, runtime, account));
    await grantRoles(tx, { userId, schoolId, roles: [role], studentId });
    await audit(tx, { ...runtime, actor: { userId }, school: { id: schoolId } }, "invitation-accepted", {
      role,
    });
  });
  return { email };
}
