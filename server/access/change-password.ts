import { and, eq, isNull, ne } from "drizzle-orm";
import { z } from "zod";
import { only, sessions, users } from "@/db";
import { checkPassword } from "@/rules/edits/accounts";
import { finding } from "@/rules/edits/catalogue";
import { action, audit, invalid, passed, typed } from "../platform";
import { hashPassword } from "./passwords";
import { authenticate } from "./sign-in";

export const changePassword = action({
  may: "use-account",
  input: z.object({ currentPassword: typed, password: typed }),
  async run(context, { currentPassword, password }) {
    const { db, actor, clock } = context;
    const { id, email } = only(
      await db.read
        .select()
        .from(users)
        .where(eq(users.id, actor.userId ?? 0)),
    );
    passed(checkPassword(password, email));
    if (!(await authenticate(context, email, currentPassword))) {
      throw invalid(
        finding("local-wrong-password", "current_password", "That is not your current password."),
      );
    }
    const passwordHash = await hashPassword(password);
    await db.write(async (tx) => {
      await tx.update(users).set({ passwordHash }).where(eq(users.id, id));
      const others = and(
        eq(sessions.userId, id),
        ne(sessions.id, actor.sessionId ?? 0),
        isNull(sessions.endedAt),
      );
      await tx.update(sessions).set({ endedAt: clock.wall() }).where(others);
      await audit(tx, context, "password-changed");
    });
  },
});
