import { finding } from "@/rules/edits/catalogue";
import { type Finding, hasErrors } from "@/rules/edits/finding";
import { checkEarnings } from "@/rules/edits/work-study";
import {
  checkReportedAward,
  heldStudentFindings,
  onElements,
  type ReportedAward,
  reportedStudentFindings,
} from "@/rules/edits/work-study-document";
import { formatDay } from "@/rules/values/day";
import { type Earnings, factsOf, reportedDollars, sameFacts } from "@/rules/work-study/earnings";
import { campusBased, type XmlNode } from "../formats";
import type { Person } from "../students";
import type { Taking } from "./batches";
import type { Named } from "./named";
import type { Earned } from "./records";

export interface TakenAward {
  node: XmlNode;
  award: ReportedAward;
  result: "changed" | "unchanged" | "rejected";
  findings: Finding[];
}

export interface TakenStudent {
  person: Person | undefined;
  isNew: boolean;
  /** Earnings of theirs have been accepted, now or before. */
  established: boolean;
  findings: Finding[];
  awards: TakenAward[];
  replaced: [before: Earnings, after: Earnings][];
}

/** A document that was made before the figures on file were given must not replace them. */
function staleFindings({ versions }: Earned, createdAt: string): Finding[] {
  const { saidAt = "" } = versions.findLast(({ act }) => act !== "requeued") ?? {};
  if (saidAt <= createdAt) return [];
  const message = `The figures on file were given on ${formatDay(saidAt.slice(0, 10))}, after this document was made. They stand.`;
  return [finding("local-old-earnings", "TotalFWSEarnings", message)];
}

/**
 * Judges one student of a school's document, and saves the awards that pass, in the order given.
 * `ofSchool` is what was found wrong with the schools that the student is under.
 */
export function takeStudent(
  { book, isirYears }: Taking,
  { entry, said, index, present }: Named,
  createdAt: string,
  ofSchool: readonly Finding[],
): TakenStudent {
  const [known] = [index, present].flatMap((each) => book.named(each));
  const established = book.of(known).some(({ trips }) => trips.some(({ result }) => result === "accepted"));
  const taken: TakenStudent = {
    person: known,
    isNew: false,
    established,
    findings: [],
    awards: [],
    replaced: [],
  };
  taken.findings = reportedStudentFindings(said);
  if (!hasErrors([...taken.findings, ...ofSchool])) {
    const hasSsn = known?.some(({ identities }) =>
      identities.some((each) => each.ssnHash === present.ssnHash),
    );
    const held = { firstName: known?.[0].student.firstName ?? "", isirs: book.isirsOf(known), established };
    taken.findings.push(...heldStudentFindings(said, { ...held, hasSsn: hasSsn ?? false }));
  }
  const barred = hasErrors(taken.findings);

  function personToSave(): Person {
    if (taken.person) return taken.person;
    const { person, findings } = book.caseload.create(present, book.fileId);
    Object.assign(taken, { person, isNew: true });
    taken.findings.push(...onElements(findings));
    return person;
  }

  function take(award: ReportedAward): Pick<TakenAward, "result" | "findings"> {
    const { value: given, findings: own } = checkReportedAward(award);
    if (!given || ofSchool.length > 0) return { result: "rejected", findings: [...ofSchool, ...own] };
    if (barred) return { result: "rejected", findings: [] };
    const before = book.find(taken.person, given);
    const citizenship = said.citizenship ?? before?.citizenship ?? null;
    const { value, findings } = checkEarnings(
      { ...given, citizenship },
      book.settingFor(taken.person, isirYears),
    );
    if (!value) return { result: "rejected", findings: onElements(findings) };
    // The pennies on file are not lost to a document that only rounds them.
    if (before && reportedDollars(before) === reportedDollars(value)) value.earnings = before.earnings;
    const same = before !== undefined && sameFacts(before, value);
    const stale = before && !same ? staleFindings(before, createdAt) : [];
    if (stale.length > 0) return { result: "rejected", findings: stale };

    const person = personToSave();
    if (before && !same) {
      taken.replaced.push([{ ...value, ...factsOf(before) }, value]);
      book.change(before, value, "changed", { saidAt: createdAt });
    }
    const record = before ?? book.enter(person, value, createdAt);
    if (record.state !== "accepted")
      book.answer(record, book.send(record, book.fileId ?? 0, present), "accepted", []);
    taken.established = true;
    return { result: same ? "unchanged" : "changed", findings: onElements(findings) };
  }

  for (const node of campusBased.earningsOf(entry.student)) {
    const award = campusBased.awardIn(node);
    taken.awards.push({ node, award, ...take(award) });
  }
  return taken;
}
