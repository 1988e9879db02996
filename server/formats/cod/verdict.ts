import type { EditResult } from "@/rules/common-record/results";
import { hideSsns } from "@/rules/values/ssn";
import { child, childrenNamed, element, leaf, type MaybeNode, textOf, type XmlNode } from "../xml/node";
import type { Verdict } from "./document";

const MOST_RESULTS = 100;
const LONGEST_MESSAGE = 150;

/** The Department echoes what it was sent, which may be an SSN or an award ID. */
const masked = (text: string | null): string | null => text && hideSsns(text);

/** The verdict on an element. Null if it has no `Response`. */
export function verdictOn(node: MaybeNode): Verdict | null {
  const response = child(node, "Response");
  if (!response) return null;
  return {
    code: textOf(response, "ResponseCode") ?? textOf(response, "DocumentStatusCode"),
    results: childrenNamed(response, "EditProcessResult").map((each) => ({
      code: (textOf(each, "ResponseErrorCode") ?? "").padStart(3, "0"),
      message: masked(textOf(each, "ResponseMessage")),
      field: masked(textOf(each, "ResponseErrorField")) ?? "",
      value: masked(textOf(each, "ResponseErrorValue")),
    })),
  };
}

/** Whole sentences where any fit. */
function shortened(message: string): string {
  const letters = [...message];
  if (letters.length <= LONGEST_MESSAGE) return message;
  const start = letters.slice(0, LONGEST_MESSAGE).join("");
  return /^.*\.(?= )/s.exec(start)?.[0] ?? `${letters.slice(0, LONGEST_MESSAGE - 3).join("")}...`;
}

export function resultElements(results: readonly EditResult[]): XmlNode[] {
  return results
    .slice(0, MOST_RESULTS)
    .map(({ code, message, field, value }) =>
      element("EditProcessResult", [
        leaf("ResponseErrorCode", code),
        leaf("ResponseMessage", message && shortened(message)),
        leaf("ResponseErrorField", field),
        leaf("ResponseErrorValue", value),
      ]),
    );
}

/** `more` is what the layout puts after the edits. */
export function responseElement({ code, results }: Verdict, more: readonly MaybeNode[] = []): XmlNode {
  return element("Response", [leaf("ResponseCode", code), ...resultElements(results), ...more]);
}
