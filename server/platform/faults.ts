import { hideSsns } from "@/rules/values/ssn";

/** A fault in words that are safe to log. Drizzle's wrapper lists a query's values, so its cause is used. */
export function describeFault(error: unknown): string {
  if (error instanceof AggregateError) return describeFault(error.errors[0]);
  if (!(error instanceof Error)) return "An unknown fault.";
  return error.cause instanceof Error ? describeFault(error.cause) : hideSsns(error.message);
}

export function logFault(where: string, error: unknown): void {
  const frames = error instanceof Error ? (error.stack?.match(/^\s+at .*$/gm) ?? []) : [];
  console.error([`${where}: ${describeFault(error)}`, ...frames].join("\n"));
}
