import { type EarningsAct, type EarningsFacts, reportedDollars } from "./earnings";

export const REPORTING_STATES = ["not-sent", "sent", "accepted", "rejected", "nothing"] as const;
export type ReportingState = (typeof REPORTING_STATES)[number];

export const REPORTING_WORDS: Readonly<Record<ReportingState, string>> = {
  "not-sent": "Not sent",
  sent: "Sent",
  accepted: "Accepted",
  rejected: "Rejected",
  nothing: "Nothing to send",
};

/** An edit that a response gave, with the element that it named. */
export interface Rejection {
  code: string;
  element: string;
}

interface Version extends EarningsFacts {
  version: number;
  act: EarningsAct;
}

/** One version's trip to the Department. */
interface Trip {
  version: number;
  result: "accepted" | "rejected" | null;
}

const readsTheSame = (a: EarningsFacts, b: EarningsFacts): boolean =>
  reportedDollars(a) === reportedDollars(b) &&
  a.transactionNumber === b.transactionNumber &&
  a.citizenship === b.citizenship;

/** Where a record stands with the Department. Both lists are oldest first. */
export function reportingState(versions: readonly Version[], trips: readonly Trip[]): ReportingState {
  const [now, last] = [versions.at(-1), trips.at(-1)];
  if (!now) return "nothing";
  // The latest trip that may have left something with the Department.
  const standing = trips.findLast(({ result }) => result !== "rejected");
  if (!standing && reportedDollars(now) === 0) return "nothing";
  if (!last || versions.some(({ act, version }) => act === "requeued" && version > last.version))
    return "not-sent";
  const current = [last, standing].find((trip) =>
    versions.some((each) => each.version === trip?.version && readsTheSame(each, now)),
  );
  return current ? (current.result ?? "sent") : "not-sent";
}
