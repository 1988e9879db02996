import { and, eq } from "drizzle-orm";
import { memberships, sessions, type Transaction, users } from "@/db";
import { checkEmail } from "@/rules/edits/accounts";
import type { Role } from "@/rules/values/roles";
import { audit, installationFact, MINUTE, randomToken, type Runtime } from "../platform";
import { passwordMatches } from "./passwords";

export type User = typeof users.$inferSelect;

async function firstSchoolOf(tx: Transaction, userId: number): Promise<{ id: number } | undefined> {
  const [school] = await tx
    .select({ id: memberships.schoolId })
    .from(memberships)
    .where(and(eq(memberships.userId, userId), eq(memberships.disabled, false)))
    .orderBy(memberships.id)
    .limit(1);
  return school;
}

/** Counts the attempt before the slow hash runs, so that guesses sent at once cannot outrun the lockout. */
function countAttempt(
  { db, clock, settings }: Runtime,
  email: string,
): Promise<{ user?: User; locked: boolean }> {
  return db.write(async (tx) => {
    await tx.lockKeys([`user:${email}`]);
    const [user] = await tx.select().from(users).where(eq(users.email, email));
    if (!user) return { locked: false };
    if ((user.lockedUntil ?? 0) > clock.wall()) return { user, locked: true };
    const failedSignIns = (user.lockedUntil === null ? user.failedSignIns : 0) + 1;
    const lockedUntil =
      failedSignIns >= settings.signInAttempts ? clock.wall() + settings.lockoutMinutes * MINUTE : null;
    await tx.update(users).set({ failedSignIns, lockedUntil }).where(eq(users.id, user.id));
    return { user, locked: false };
  });
}

/** The user whose password this is. Every place that takes a password comes through here, and so shares the lockout. */
export async function authenticate(
  runtime: Runtime,
  typedEmail: string,
  password: string,
): Promise<User | null> {
  const { user, locked } = await countAttempt(runtime, checkEmail(typedEmail).value ?? "");
  const matches = await passwordMatches(password, user?.passwordHash ?? null);
  return runtime.db.write(async (tx) => {
    if (user && matches && !locked) {
      await tx.update(users).set({ failedSignIns: 0, lockedUntil: null }).where(eq(users.id, user.id));
      return user;
    }
    const school = user && (await firstSchoolOf(tx, user.id));
    await audit(tx, { ...runtime, actor: { userId: user?.id ?? null }, school }, "sign-in-failed", {
      locked,
    });
    return null;
  });
}

function startSession(runtime: Runtime, userId: number): Promise<string | null> {
  const { db, vault, clock } = runtime;
  return db.write(async (tx) => {
    const school = await firstSchoolOf(tx, userId);
    if (!school) return null;
    const [token, now] = [randomToken(), clock.wall()];
    await tx
      .insert(sessions)
      .values({ tokenHash: vault.hash(token), userId, schoolId: school.id, startedAt: now, seenAt: now });
    await tx.update(users).set({ lastSignInAt: clock.now() }).where(eq(users.id, userId));
    await audit(tx, { clock, actor: { userId }, school }, "signed-in");
    return token;
  });
}

/** A session token, or null for any reason at all: the caller is not told which. */
export async function signIn(runtime: Runtime, email: string, password: string): Promise<string | null> {
  const user = await authenticate(runtime, email, password);
  return user && startSession(runtime, user.id);
}

export const demoEmail = (role: Role): string => `${role}@demo.example`;

export async function isDemoDatabase({ db }: Pick<Runtime, "db">): Promise<boolean> {
  return (await installationFact(db.read, "demo")) !== undefined;
}

export async function allowsDemoSignIn(runtime: Runtime): Promise<boolean> {
  return runtime.settings.demo && isDemoDatabase(runtime);
}

export async function signInToDemo(runtime: Runtime, role: Role): Promise<string | null> {
  if (!(await allowsDemoSignIn(runtime))) return null;
  const [user] = await runtime.db.read
    .select()
    .from(users)
    .where(eq(users.email, demoEmail(role)));
  return user?.passwordHash === null ? startSession(runtime, user.id) : null;
}
