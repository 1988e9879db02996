import { signIn } from "next-auth/react";
import { UNREACHABLE } from "../api";

/** Signs in and goes on to the Privacy Act notice, or throws what to tell the user. */
export async function enter(
  provider: "password" | "demo",
  credentials: Record<string, string>,
): Promise<void> {
  const result = await signIn(provider, { ...credentials, redirect: false }).catch(() => undefined);
  if (result?.error === "CredentialsSignin") {
    throw new Error(
      "That email and password did not work. After several wrong tries an account is locked for a while; your school's admin can unlock it.",
    );
  }
  if (!result?.ok || result.error) throw new Error(UNREACHABLE);
  window.location.assign("/privacy");
  // The page is leaving, so its button stays busy.
  await new Promise(() => undefined);
}
