import { createTRPCClient, httpLink, isTRPCClientError } from "@trpc/client";
import type { RefusalDetail } from "@/server/platform";
import type { AppRouter } from "@/server/router";

/** Names the school that this page shows, since another tab may have switched the session to a different one. */
export function shownSchool(): Record<string, string> {
  const id = document.querySelector<HTMLElement>("[data-school]")?.dataset.school;
  return id ? { "x-school-id": id } : {};
}

export const api = createTRPCClient<AppRouter>({
  links: [httpLink({ url: "/api/trpc", headers: shownSchool })],
});

export interface Problem extends RefusalDetail {
  message: string;
}

export const UNREACHABLE = "AidLedger could not be reached. Check your connection and try again.";

/** Why a call failed, in words to show. */
export function problemOf(error: unknown): Problem {
  if (!isTRPCClientError<AppRouter>(error))
    return { message: error instanceof Error ? error.message : UNREACHABLE, findings: [] };
  return { findings: [], ...error.data?.refusal, message: error.data ? error.message : UNREACHABLE };
}
