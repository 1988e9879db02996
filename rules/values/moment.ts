const MOMENT = new Intl.DateTimeFormat("en-US", { dateStyle: "medium", timeStyle: "short" });

/** Milliseconds since 1970, in this process's time zone. Call it on the server, so that all users read one clock. */
export function formatMoment(moment: number): string {
  return MOMENT.format(moment);
}
