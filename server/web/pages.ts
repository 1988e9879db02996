import { forbidden, notFound, redirect } from "next/navigation";
import { checkKnownOn } from "@/rules/edits/known-on";
import type { Day } from "@/rules/values/day";
import type { Permission } from "@/rules/values/roles";
import type { SignedIn } from "../access";
import { type Context, describeFault, isRefusal, may } from "../platform";
import { currentSession } from "./auth";

export async function pageSession(): Promise<SignedIn> {
  const session = await currentSession();
  if (!session) redirect("/sign-in");
  if (!session.acknowledged) redirect("/privacy");
  return session;
}

/** Actions check permission themselves. `permission` is for a page that shows a form and calls none. */
export async function pageContext(permission?: Permission): Promise<Context> {
  const { context } = await pageSession();
  if (permission && !may(context, permission)) forbidden();
  return context;
}

/** Waits for an action, and turns a refusal into the page that says so. */
export async function forPage<T>(result: Promise<T>): Promise<T> {
  try {
    return await result;
  } catch (error) {
    // Next logs what is thrown, and a query's values must stay out of the log.
    if (!isRefusal(error)) throw new Error(describeFault(error));
    return error.kind === "forbidden" ? forbidden() : notFound();
  }
}

export type Query = Readonly<Record<string, string>>;
export type SearchParams = Promise<Record<string, string | string[] | undefined>>;

export interface PageProps<Params = object> {
  params: Promise<Params>;
  searchParams: SearchParams;
}

export async function queryOf(searchParams: SearchParams): Promise<Query> {
  return Object.fromEntries(
    Object.entries(await searchParams).map(([name, value]) => [name, [value].flat()[0] ?? ""]),
  );
}

/** A hand-edited address falls back to the usual view. */
export function oneOf<T extends string>(given: string | undefined, choices: readonly T[]): T | undefined {
  return choices.find((choice) => choice === given);
}

export function pageIn(query: Query): number {
  return /^[1-9]\d{0,5}$/.test(query.page ?? "") ? Number(query.page) : 1;
}

/** The address's "as known on" day. One that cannot be used gives today, with the reason to show. */
export function knownOnIn(query: Query, today: Day): { knownOn: string; problem: string | undefined } {
  const { value, findings } = checkKnownOn(query.on ?? "", today, "on");
  return { knownOn: value ?? "", problem: findings[0]?.message };
}
