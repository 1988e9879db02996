export type CodeTable = Readonly<Record<string, string>>;

/** Looks a code up without tripping over names that every object has, such as "constructor". */
export function entryFor<T>(table: Readonly<Record<string, T>>, code: string | null): T | undefined {
  return code !== null && Object.hasOwn(table, code) ? table[code] : undefined;
}

/** "RP, in repayment". Federal code lists grow, so an unknown code is shown, never refused. */
export function withMeaning(table: CodeTable, code: string): string {
  return `${code}, ${entryFor(table, code) ?? "a code not in our list"}`;
}
