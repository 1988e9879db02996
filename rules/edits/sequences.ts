import { disbursementDifferences } from "../common-record/differences";
import { type AwardReport, EMPTY_REPORT, numbered, over } from "../common-record/report";
import type { PlacedFinding, SaidAward, SaidDisbursement } from "../common-record/said";
import { placed } from "./report";

export interface Sequenced {
  /** The award once each disbursement has been taken in turn. */
  whole: AwardReport;
  findings: PlacedFinding[];
  /** The disbursements said that are on file just so. */
  duplicates: Set<SaidDisbursement>;
}

const two = (sequence: number): string => String(sequence).padStart(2, "0");
const SEQUENCE = "DisbursementSequenceNumber";

/**
 * Lays a document's award over the one on file. A disbursement has sequence 01 until it is released,
 * and each change after that takes the next number. One document may carry several in a row.
 */
export function inSequence(said: SaidAward, onFile: AwardReport | null): Sequenced {
  const result: Sequenced = {
    whole: over(onFile, { ...said, disbursements: [] }),
    findings: [],
    duplicates: new Set(),
  };
  const isHeld = (each: SaidDisbursement): boolean => {
    const held = numbered(result.whole, each.number);
    return (
      !!held?.released &&
      held.sequence === (each.sequence ?? 1) &&
      disbursementDifferences(each, held).length === 0
    );
  };
  // A document sent again may repeat a whole run that ends in what is on file.
  const repeated = new Set(
    [...new Map(said.disbursements.map((each) => [each.number, each])).values()]
      .filter(isHeld)
      .map(({ number }) => number),
  );
  for (const each of said.disbursements) {
    const [{ number }, sequence] = [each, each.sequence ?? 1];
    const held = numbered(result.whole, number);
    const last = held?.released ? (held.sequence ?? 1) : 0;
    const refuse = (element: string, message: string): void =>
      void result.findings.push(placed("local-sequence", element, message, number));
    if ((repeated.has(number) && sequence <= last) || isHeld(each)) result.duplicates.add(each);
    else if (last > 0 && each.released === false)
      refuse(
        "DisbursementReleaseIndicator",
        `Disbursement ${number} is released, and that cannot be taken back. Lower it to zero with sequence ${two(last + 1)}.`,
      );
    else if (sequence !== last + 1)
      refuse(
        SEQUENCE,
        last === 0
          ? `Sequence ${two(sequence)} of disbursement ${number} is out of order. It is 01 until the disbursement has been released.`
          : `Sequence ${two(sequence)} of disbursement ${number} is out of order. The last on file is ${two(last)}, so a change takes ${two(last + 1)}.`,
      );
    else {
      if (last > 0 && held && disbursementDifferences(each, held).length === 0)
        result.findings.push(
          placed(
            "cod-059",
            SEQUENCE,
            `Sequence ${two(sequence)} of disbursement ${number} repeats what is on file.`,
            number,
          ),
        );
      result.whole = over(result.whole, { ...EMPTY_REPORT, disbursements: [{ ...each, sequence }] });
    }
  }
  return result;
}
