import { and, count, desc, eq, gt, isNull, ne, not } from "drizzle-orm";
import { z } from "zod";
import { contains, invitations, memberships, only, sessions, type Transaction, users } from "@/db";
import { type Role, ROLE_WORDS, ROLES } from "@/rules/values/roles";
import { action, audit, type Context, demand, noInput, pageOf, paging, Refusal, rowId } from "../platform";

type Membership = typeof memberships.$inferSelect;

export const listUsers = action({
  may: "read-users",
  input: z.object({ who: z.enum(["staff", "students"]).default("staff"), ...paging }),
  async run({ db, school, settings, clock }, input) {
    const onlyStudent = eq(memberships.roles, ["student"]);
    const where = and(
      eq(memberships.schoolId, school.id),
      input.who === "students" ? onlyStudent : not(onlyStudent),
    );
    const { total } = only(await db.read.select({ total: count() }).from(memberships).where(where));
    return pageOf(settings, input, total, async (limit, offset) => {
      const rows = await db.read
        .select()
        .from(memberships)
        .innerJoin(users, eq(users.id, memberships.userId))
        .where(where)
        .orderBy(users.email)
        .limit(limit)
        .offset(offset);
      return rows.map(
        ({
          users: { id, name, email, lastSignInAt, lockedUntil },
          memberships: { roles, disabled, version },
        }) => ({
          userId: id,
          name,
          email,
          roles,
          disabled,
          version,
          lastSignInAt,
          locked: (lockedUntil ?? 0) > clock.wall(),
        }),
      );
    });
  },
});

export const listInvitations = action({
  may: "read-users",
  input: noInput,
  run: ({ db, school, clock, settings }) =>
    db.read
      .select({
        id: invitations.id,
        email: invitations.email,
        role: invitations.role,
        expiresAt: invitations.expiresAt,
      })
      .from(invitations)
      .where(
        and(
          eq(invitations.schoolId, school.id),
          isNull(invitations.closedAt),
          gt(invitations.expiresAt, clock.wall()),
        ),
      )
      .orderBy(desc(invitations.id))
      .limit(settings.pageRows),
});

async function membershipOf(tx: Transaction, { school }: Context, userId: number): Promise<Membership> {
  // One lock for all schools, so that the last two admins, or operators, cannot each remove the other.
  await tx.lockKeys(["memberships"]);
  const [held] = await tx
    .select()
    .from(memberships)
    .where(and(eq(memberships.userId, userId), eq(memberships.schoolId, school.id)));
  if (!held) throw new Refusal("not-found", "This school has no such user.");
  return held;
}

function accessText({ roles, disabled }: Pick<Membership, "roles" | "disabled">): string {
  const names = ROLES.filter((role) => roles.includes(role)).map((role) => ROLE_WORDS[role].name);
  return `${names.join(", ") || "No role"}${disabled ? " (disabled)" : ""}`;
}

async function refuseLastHolder(
  tx: Transaction,
  held: Membership,
  role: Extract<Role, "admin" | "operator">,
): Promise<void> {
  const scope = role === "admin" ? eq(memberships.schoolId, held.schoolId) : undefined;
  const others = and(
    scope,
    ne(memberships.id, held.id),
    eq(memberships.disabled, false),
    contains(memberships.roles, `"${role}"`),
  );
  if ((await tx.select().from(memberships).where(others).limit(1)).length > 0) return;
  throw new Refusal(
    "invalid",
    `This is the last ${ROLE_WORDS[role].name.toLowerCase()}. Give someone else that role first.`,
  );
}

export const changeUser = action({
  may: "manage-users",
  input: z.object({
    userId: rowId,
    roles: z.array(z.enum(ROLES)).max(20),
    disabled: z.boolean(),
    version: rowId,
  }),
  run: (context, { userId, roles: asked, disabled, version }) =>
    context.db.write(async (tx) => {
      const held = await membershipOf(tx, context, userId);
      const roles = ROLES.filter((role) => asked.includes(role));
      const [before, after] = [accessText(held), accessText({ roles, disabled })];
      if (before === after) return;
      if (held.version !== version) {
        const changes = [{ label: "Access", before: after, after: before }];
        throw new Refusal("stale", "Someone else just changed this user.", {
          findings: [],
          changes,
          version: held.version,
        });
      }
      if (roles.length === 0)
        throw new Refusal("invalid", "Choose at least one role. To end all access, disable the user.");
      if (roles.includes("student") && held.studentId === null) {
        throw new Refusal(
          "invalid",
          "The student role comes only with an invitation from the student's own page.",
        );
      }
      const operates = (access: Pick<Membership, "roles" | "disabled">): boolean =>
        access.roles.includes("operator") && !access.disabled;
      if (operates(held) !== operates({ roles, disabled })) demand(context, "operate");
      for (const role of ["admin", "operator"] as const) {
        if (held.roles.includes(role) && !held.disabled && (disabled || !roles.includes(role)))
          await refuseLastHolder(tx, held, role);
      }

      await tx
        .update(memberships)
        .set({ roles, disabled, version: version + 1 })
        .where(eq(memberships.id, held.id));
      if (disabled) {
        const here = and(
          eq(sessions.userId, userId),
          eq(sessions.schoolId, held.schoolId),
          isNull(sessions.endedAt),
        );
        await tx.update(sessions).set({ endedAt: context.clock.wall() }).where(here);
      }
      await audit(tx, context, "user-changed", { userId, before, after });
    }),
});

export const unlockUser = action({
  may: "manage-users",
  input: z.object({ userId: rowId }),
  run: (context, { userId }) =>
    context.db.write(async (tx) => {
      await membershipOf(tx, context, userId);
      await tx.update(users).set({ failedSignIns: 0, lockedUntil: null }).where(eq(users.id, userId));
      await audit(tx, context, "user-unlocked", { userId });
    }),
});
