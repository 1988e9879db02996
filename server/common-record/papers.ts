import type { PrerequisiteFacts } from "@/rules/awards/prerequisites";
import { counselingKind, newRecord, paper } from "@/rules/common-record/papers";
import { awardYearOf } from "@/rules/values/award-year";
import type { Day } from "@/rules/values/day";
import type { AwardBook } from "../awards";
import { commonRecord, type XmlNode } from "../formats";
import type { Person } from "../students";

/** Records those of these papers that are news, and gives how many were. */
export function recordPapers(book: AwardBook, person: Person, papers: readonly PrerequisiteFacts[]): number {
  return papers.filter((each) => {
    const fresh = newRecord(
      each,
      book.packages.prerequisites.of(person).map(({ facts }) => facts),
    );
    if (fresh) book.recordPaper(person, fresh);
    return fresh !== null;
  }).length;
}

/** Likewise for the counseling in a student's block. `day` stands in for a date that it lacks. */
export function recordCounseling(book: AwardBook, person: Person, student: XmlNode, day: Day): number {
  const papers = commonRecord.counselingIn(student).flatMap(({ type, awardYear, completedOn }) => {
    const [kind, date] = [counselingKind(type), completedOn ?? day];
    return kind ? paper(kind, awardYear ?? awardYearOf(date), date) : [];
  });
  return recordPapers(book, person, papers);
}
