import { and, isNull } from "drizzle-orm";
import { z } from "zod";
import { invitations, type Reader, users } from "@/db";
import { checkAccount } from "@/rules/edits/accounts";
import { hasErrors } from "@/rules/edits/finding";
import { checkSchool } from "@/rules/edits/school";
import { audit, COMMAND_LINE, invalid, parse, passed, type Runtime, typed } from "../platform";
import { deadLink, grantRoles, insertUser, isOpenLink, spendLink } from "./accept-invitation";
import { insertInvitation } from "./invite";
import { hashPassword } from "./passwords";
import { insertSchool, schoolInput, schoolWithOpeid } from "./schools";

export async function hasUsers(reader: Reader): Promise<boolean> {
  return (await reader.select({ id: users.id }).from(users).limit(1)).length > 0;
}

/** The link that sets up a new installation, or null once it has a user. Each new one ends the last. */
export function newSetupLink(runtime: Runtime): Promise<string | null> {
  return runtime.db.write(async (tx) => {
    await tx
      .update(invitations)
      .set({ closedAt: runtime.clock.wall() })
      .where(and(isNull(invitations.role), isNull(invitations.closedAt)));
    return (await hasUsers(tx)) ? null : (await insertInvitation(tx, runtime, {})).link;
  });
}

export async function isSetupLink(runtime: Runtime, token: string): Promise<boolean> {
  const { read } = runtime.db;
  const open = await read
    .select()
    .from(invitations)
    .where(and(isOpenLink(runtime, token), isNull(invitations.role)));
  return open.length > 0 && !(await hasUsers(read));
}

const setupInput = schoolInput.extend({ token: typed, name: typed, email: typed, password: typed });

export async function setUp(runtime: Runtime, given: z.input<typeof setupInput>): Promise<{ email: string }> {
  const input = parse(setupInput, given);
  if (!(await isSetupLink(runtime, input.token))) throw deadLink();
  const [school, account] = [checkSchool(input), checkAccount(input)];
  const findings = [...school.findings, ...account.findings];
  if (hasErrors(findings)) throw invalid(...findings);
  const [details, { name, email }] = [passed(school), passed(account)];
  const passwordHash = await hashPassword(input.password);

  await runtime.db.write(async (tx) => {
    await spendLink(tx, runtime, input.token);
    const userId = await insertUser(tx, runtime, { name, email, passwordHash });
    const caller = { ...runtime, actor: { ...COMMAND_LINE, userId } };
    // The school may have been added from the command line already.
    const added = (await schoolWithOpeid(tx, details.opeid)) ?? (await insertSchool(tx, caller, details));
    await grantRoles(tx, { userId, schoolId: added.id, roles: ["admin", "operator"], studentId: null });
    await audit(tx, { ...caller, school: added }, "invitation-accepted", { role: "admin" });
  });
  return { email };
}
