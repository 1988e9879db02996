import { and, eq, isNull } from "drizzle-orm";
import { z } from "zod";
import { memberships, schools, sessions, users } from "@/db";
import { awardYearOf } from "@/rules/values/award-year";
import {
  action,
  audit,
  type Context,
  HOUR,
  MINUTE,
  noInput,
  Refusal,
  rowId,
  type Runtime,
  type School,
} from "../platform";

export interface SignedIn {
  context: Context;
  user: { name: string; email: string };
  /** Every school that the user can work at. */
  schools: School[];
  acknowledged: boolean;
}

/** Recording every request would put a disk write in each. The idle time-out is this much less exact. */
const SEEN_EVERY = MINUTE / 2;

/** Read afresh on every request, so that a change of roles takes effect on the next one. */
export async function sessionOf(runtime: Runtime, token: string): Promise<SignedIn | null> {
  const { db, vault, clock, settings } = runtime;
  const places = await db.read
    .select({
      session: sessions,
      user: { name: users.name, email: users.email },
      membership: memberships,
      school: schools,
    })
    .from(sessions)
    .innerJoin(users, eq(users.id, sessions.userId))
    .innerJoin(memberships, and(eq(memberships.userId, users.id), eq(memberships.disabled, false)))
    .innerJoin(schools, eq(schools.id, memberships.schoolId))
    .where(and(eq(sessions.tokenHash, vault.hash(token)), isNull(sessions.endedAt)))
    .orderBy(memberships.id);
  const place = places.find(({ session, school }) => session.schoolId === school.id);
  if (!place) return null;

  const { session, user, membership, school } = place;
  const now = clock.wall();
  const idle = now - session.seenAt;
  if (idle > settings.idleMinutes * MINUTE || now - session.startedAt > settings.sessionHours * HOUR)
    return null;
  if (idle > SEEN_EVERY)
    await db.write((tx) => tx.update(sessions).set({ seenAt: now }).where(eq(sessions.id, session.id)));

  // The operator's role is the installation's, whichever school gave it.
  const operator = places.some((each) => each.membership.roles.includes("operator"));
  const roles = [...new Set([...membership.roles, ...(operator ? (["operator"] as const) : [])])];
  const actor = { userId: session.userId, sessionId: session.id, roles, studentId: membership.studentId };
  return {
    context: { ...runtime, actor, school, awardYear: session.awardYear ?? awardYearOf(clock.today()) },
    user,
    schools: places.map((each) => each.school),
    acknowledged: session.acknowledgedAt !== null,
  };
}

/** The context for a request, or a refusal. Nothing opens before the Privacy Act notice is acknowledged. */
export function contextOf(session: SignedIn | null, options?: { beforeAcknowledgment: boolean }): Context {
  if (!session)
    throw new Refusal("signed-out", "You are signed out. Sign in again; what you typed is still here.");
  if (!session.acknowledged && !options?.beforeAcknowledgment) {
    throw new Refusal("forbidden", "Acknowledge the Privacy Act notice first.");
  }
  return session.context;
}

export function signOut({ db, vault, clock }: Runtime, token: string): Promise<void> {
  return db.write(async (tx) => {
    const [session] = await tx
      .update(sessions)
      .set({ endedAt: clock.wall() })
      .where(and(eq(sessions.tokenHash, vault.hash(token)), isNull(sessions.endedAt)))
      .returning();
    if (!session) return;
    const school = session.schoolId === null ? undefined : { id: session.schoolId };
    await audit(tx, { clock, actor: { userId: session.userId }, school }, "signed-out");
  });
}

const ownSession = ({ actor }: Context): ReturnType<typeof eq> => eq(sessions.id, actor.sessionId ?? 0);

export const acknowledgePrivacy = action({
  may: "use-account",
  input: noInput,
  run: (context) =>
    context.db.write(async (tx) => {
      await tx.update(sessions).set({ acknowledgedAt: context.clock.wall() }).where(ownSession(context));
      await audit(tx, context, "privacy-acknowledged");
    }),
});

/** Reaching the action at all has marked the session as in use. */
export const stayActive = action({
  may: "use-account",
  input: noInput,
  run: ({ settings }) => Promise.resolve({ idleMinutes: settings.idleMinutes }),
});

export const chooseWorkplace = action({
  may: "use-account",
  input: z.object({ schoolId: rowId, awardYear: z.number().int().min(2009).max(2200) }),
  run: (context, { schoolId, awardYear }) =>
    context.db.write(async (tx) => {
      const [membership] = await tx
        .select()
        .from(memberships)
        .where(and(eq(memberships.userId, context.actor.userId ?? 0), eq(memberships.schoolId, schoolId)));
      if (!membership || membership.disabled)
        throw new Refusal("not-found", "You have no role at that school.");
      await tx.update(sessions).set({ schoolId, awardYear }).where(ownSession(context));
    }),
});
