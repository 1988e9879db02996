import type { Role } from "@/rules/values/roles";
import { acceptInvitation, contextOf, inviteUser, sessionOf, signIn } from "@/server/access";
import { contextAt, type Runtime, type School } from "@/server/platform";
import { appRouter } from "@/server/router";

export const PASSWORD = "maple tugboat lantern";

export const tokenOf = ({ link }: { link: string }) => link.slice(link.lastIndexOf("/") + 1);

/** The API as a browser with this session token has it. Each call reads the session afresh, as a request does. */
export function apiWith(runtime: Runtime, token: string) {
  return appRouter.createCaller({
    runtime,
    signedIn: async (options) => contextOf(await sessionOf(runtime, token), options),
  });
}

/** Signs in and acknowledges the Privacy Act notice. */
export async function signedIn(runtime: Runtime, email: string, password = PASSWORD) {
  const token = await signIn(runtime, email, password);
  if (token === null) throw new Error(`${email} could not sign in.`);
  const api = apiWith(runtime, token);
  await api.access.acknowledgePrivacy();
  return { token, api };
}

/** Invites someone from the command line, and has them accept. */
export async function join(runtime: Runtime, school: School, email: string, role: Exclude<Role, "student">) {
  const token = tokenOf(await inviteUser(contextAt(runtime, school), { email, role }));
  await acceptInvitation(runtime, { token, name: "Pat Doe", password: PASSWORD });
}
