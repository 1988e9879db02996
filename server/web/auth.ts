import type { AuthOptions, User } from "next-auth";
import { decode } from "next-auth/jwt";
import Credentials from "next-auth/providers/credentials";
import { cookies } from "next/headers";
import { cache } from "react";
import { ROLES } from "@/rules/values/roles";
import { sessionOf, type SignedIn, signIn, signInToDemo, signOut } from "../access";
import { HOUR, logFault, type Runtime } from "../platform";
import { webRuntime } from "./runtime";

function sessionCookie({ settings }: Runtime): { name: string; secure: boolean } {
  const secure = settings.url.startsWith("https:");
  return { name: `${secure ? "__Host-" : ""}aidledger-session`, secure };
}

/** next-auth puts a thrown error's words in a URL, so faults stop here. */
async function asUser(attempt: Promise<string | null>): Promise<User | null> {
  const token = await attempt.catch((error: unknown) => {
    logFault("sign-in", error);
    throw new Error("Unavailable");
  });
  return token === null ? null : { id: token };
}

/** The cookie holds only a session's token, encrypted. Who that is, and what they may do, is in the database. */
export function authOptions(runtime: Runtime): AuthOptions {
  const { name, secure } = sessionCookie(runtime);
  return {
    secret: runtime.vault.sessionSecret,
    session: { strategy: "jwt", maxAge: (runtime.settings.sessionHours * HOUR) / 1000 },
    cookies: { sessionToken: { name, options: { httpOnly: true, sameSite: "lax", path: "/", secure } } },
    pages: { signIn: "/sign-in", error: "/sign-in", signOut: "/account" },
    providers: [
      Credentials({
        id: "password",
        credentials: { email: {}, password: {} },
        authorize: (given) => asUser(signIn(runtime, String(given?.email), String(given?.password))),
      }),
      Credentials({
        id: "demo",
        credentials: { role: {} },
        authorize(given) {
          const role = ROLES.find((each) => each === given?.role);
          return role ? asUser(signInToDemo(runtime, role)) : null;
        },
      }),
    ],
    events: { signOut: (ended) => signOut(runtime, (ended.token as typeof ended.token | null)?.sub ?? "") },
  };
}

/** Read once for each request. */
export const currentSession = cache(async (): Promise<SignedIn | null> => {
  const jar = await cookies();
  const runtime = await webRuntime();
  const token = jar.get(sessionCookie(runtime).name)?.value;
  const claims = token
    ? await decode({ token, secret: runtime.vault.sessionSecret }).catch(() => null)
    : null;
  return claims?.sub ? sessionOf(runtime, claims.sub) : null;
});
