import { createTRPCClient, httpLink, isTRPCClientError } from "@trpc/client";
import type { RefusalDetail } from "@/server/platform";
import type { AppRouter } from "@/server/router";

export const api = createTRPCClient<AppRouter>({ links: [httpLink({ url: "/api/trpc" })] });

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
