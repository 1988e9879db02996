import { and, eq, inArray, type SQL, sql } from "drizzle-orm";
import { among, identityVersions, type Reader, schoolStudents, searchTerms, students } from "@/db";
import type { Sought } from "@/rules/cash/sought";
import { sortNameOf } from "@/rules/values/names";
import { keptStudentId } from "../access";
import type { Context } from "../platform";
import { lastFourTerm } from "../students";

type Known = Pick<
  typeof identityVersions.$inferSelect,
  "studentId" | "ssnHash" | "ssnLast4" | "firstName" | "lastName" | "birthDate"
>;

const plain = (name: string): string => sortNameOf({ firstName: "", lastName: name });

/** Finds the school's own students for lines of money, without reading their histories. */
export class Whose {
  private readonly byKey = new Map<string, Known[]>();

  private constructor(known: readonly Known[]) {
    for (const each of known)
      for (const key of [each.ssnHash, each.ssnLast4 + each.birthDate])
        this.byKey.set(key, [...(this.byKey.get(key) ?? []), each]);
  }

  static async gather(reader: Reader, { school }: Context, sought: readonly Sought[]): Promise<Whose> {
    const { studentId, ssnHash, ssnLast4, firstName, lastName, birthDate } = identityVersions;
    const found = (where: SQL): Promise<Known[]> =>
      reader
        .select({ studentId, ssnHash, ssnLast4, firstName, lastName, birthDate })
        .from(identityVersions)
        .innerJoin(students, eq(students.id, studentId))
        // A left join, tested after, keeps SQLite from starting with all of the school's students.
        .leftJoin(
          schoolStudents,
          and(eq(schoolStudents.studentId, keptStudentId), eq(schoolStudents.schoolId, school.id)),
        )
        .where(and(where, sql`coalesce(${schoolStudents.schoolId}, 0) > 0`));
    const hashes = sought.flatMap((each) => each.ssnHash ?? []);
    const partial = sought.filter((each) => !each.ssnHash);
    const sharing = reader
      .select({ id: searchTerms.studentId })
      .from(searchTerms)
      .where(
        among(
          searchTerms.term,
          partial.map((each) => lastFourTerm(each.ssnLast4)),
        ),
      );
    return new Whose([
      ...(hashes.length > 0 ? await found(among(ssnHash, hashes)) : []),
      ...(partial.length > 0 ? await found(inArray(studentId, sharing)) : []),
    ]);
  }

  /** Someone whose SSN, birth date and whole first name these are. */
  exactly({ ssnHash, birthDate, firstName, lastName }: Sought): number | undefined {
    return this.byKey
      .get(ssnHash ?? "")
      ?.find(
        (each) =>
          each.birthDate === birthDate &&
          each.firstName.toUpperCase() === firstName.toUpperCase() &&
          (firstName !== "" || each.lastName === lastName),
      )?.studentId;
  }

  /** The Department may give an SSN alone. Where two students share it, the rest must tell them apart. */
  likely({ ssnHash, ssnLast4, birthDate, lastName }: Sought): number | undefined {
    const sharing = this.byKey.get(ssnHash ?? ssnLast4 + (birthDate ?? "")) ?? [];
    const named = sharing.filter(
      (each) =>
        each.birthDate === (birthDate ?? each.birthDate) &&
        (lastName === "" || plain(each.lastName) === plain(lastName)),
    );
    const [one] = [...(ssnHash ? [sharing] : []), named].filter(
      (some) => new Set(some.map(({ studentId }) => studentId)).size === 1,
    );
    return one?.[0]?.studentId;
  }
}
