import type { ReactNode } from "react";
import { type Difference, differenceLabel, valueText } from "@/rules/common-record/differences";
import { meaningOf } from "@/rules/common-record/results";
import type { RecordStanding } from "@/rules/common-record/standing";
import type { PlacedResult } from "@/rules/common-record/tracking";
import type { Finding } from "@/rules/edits/finding";
import type { Day } from "@/rules/values/day";
import { Link } from "../ui/link";
import { fieldLink, type Subject } from "./field-link";
import { Countdown, Note } from "./state";

const STANDINGS = {
  primary: "",
  "second-hand": ", meaning second-hand",
  unconfirmed: ", meaning unconfirmed",
  unknown: "",
};

/** A COD edit in plain words, then the answerer's own. */
export function ResultText({ result }: { result: PlacedResult }): ReactNode {
  const [{ code, message, field, number }, { words, standing }] = [result, meaningOf(result.code)];
  return (
    <>
      {number !== null && `Disbursement ${number}: `}
      {words} {message && `The response says: ${message} `}
      <span className="text-xs text-muted">
        Edit {code}
        {field && ` on ${field}`}
        {STANDINGS[standing]}.
      </span>
    </>
  );
}

export const disputeText = (each: Difference): string =>
  `${differenceLabel(each)} is ${valueText(each.field, each.ours)} here, and ${valueText(each.field, each.theirs)} at the Department.`;

interface WorkItemsProps {
  subject: Subject;
  standing: RecordStanding & { findings: readonly Finding[] };
  today: Day;
  mayChange: boolean;
}

export const hasWorkItems = ({
  rejection,
  disputes,
  findings,
  clocks,
}: WorkItemsProps["standing"]): boolean =>
  rejection !== null || disputes.length + findings.length + clocks.length > 0;

/** All that stands between an award and the Department's acceptance, each with the way to its field. */
export function WorkItems({ subject, standing, today, mayChange }: WorkItemsProps): ReactNode {
  const { rejection, disputes, findings, clocks, state } = standing;
  const link = (element: string, number: number | null): ReactNode => {
    const { href, label } = fieldLink(subject, element, number);
    return (
      mayChange && (
        <Link href={href} className="whitespace-nowrap link">
          {label}
        </Link>
      )
    );
  };
  // Once it has been mended or sent again, the rejection is only background.
  const rejected = state === "rejected";
  return (
    <ul className="min-w-64 space-y-1">
      {rejection?.results.length === 0 && (
        <Note tone={rejected ? "bad" : "plain"}>The response rejected it, and gave no edit.</Note>
      )}
      {rejection?.results.map((result, at) => (
        <Note key={`rejected ${at}`} tone={rejected ? "bad" : "plain"}>
          {!rejected && "Last rejected: "}
          <ResultText result={result} /> {rejected && link(result.field, result.number)}
        </Note>
      ))}
      {disputes.map((each, at) => (
        <Note key={`disputed ${at}`} tone="warn">
          {disputeText(each)}{" "}
          {standing.toSend
            ? "The next document corrects it."
            : state === "sent"
              ? "A correction is sent, and waits for an answer."
              : "Change it here to agree, or send the award again."}{" "}
          {state !== "sent" && link(each.field.elements[0], each.number)}
        </Note>
      ))}
      {findings.map(({ severity, message, field, code }, at) => (
        <Note key={`found ${at}`} tone={severity === "error" ? "bad" : "warn"}>
          {severity === "error" && <span className="font-medium">Held back. </span>}
          {message} {link(code === "local-no-program" ? "StudentEligibilityCode" : field, null)}
        </Note>
      ))}
      {clocks
        .filter(({ sent, number }) => !sent || !disputes.some((each) => each.number === number))
        .map((clock) => (
          <Countdown key={clock.number} clock={clock} today={today} />
        ))}
    </ul>
  );
}
