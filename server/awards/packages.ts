import { and, eq, getTableColumns, isNull } from "drizzle-orm";
import { among, awards, isirs, prerequisites, type Reader, schools } from "@/db";
import { NO_DEFAULTS, type YearDefaults } from "@/rules/awards/defaults";
import { reportedDifferences } from "@/rules/awards/history";
import { isRejectedOnlyForParents } from "@/rules/awards/limits";
import { type Prerequisite, recordedFor } from "@/rules/awards/prerequisites";
import type { AwardSetting } from "@/rules/awards/setting";
import type { EnteredAward } from "@/rules/awards/situation";
import type { AddedFigures } from "@/rules/parameters/award-figures";
import type { AwardYear } from "@/rules/values/award-year";
import { extended } from "@/rules/values/extended";
import { byEffect } from "@/rules/values/facts";
import { pickIsirFacts } from "@/rules/values/isir-facts";
import { type CertifiedEnrollment, certifiedEnrollments } from "../enrollment";
import { assess, joinRecords } from "../history";
import type { Context } from "../platform";
import type { Person } from "../students";
import { allDefaults } from "./defaults";
import { allFigures } from "./figures";

export type AwardRow = typeof awards.$inferSelect & { schoolCode: string };
type IsirRow = Omit<typeof isirs.$inferSelect, "nslds">;
type PrerequisiteRow = Pick<typeof prerequisites.$inferSelect, "id" | "studentId" | "facts" | "recordedOn">;

const { nslds: _nslds, ...ISIR_COLUMNS } = getTableColumns(isirs);

export const entered = ({ facts, id, schoolCode, recordId }: AwardRow): EnteredAward =>
  extended(facts, { id, schoolCode, recordId });

export class ByStudent<Row extends { studentId: number }> {
  private readonly rows = new Map<number, Row[]>();

  constructor(rows: readonly Row[]) {
    for (const row of rows) this.add(row);
  }

  add(row: Row): void {
    this.rows.set(row.studentId, [...(this.rows.get(row.studentId) ?? []), row]);
  }

  /** Takes the place of any row that `isOld` picks. */
  replace(row: Row, isOld: (other: Row) => boolean): void {
    this.rows.set(row.studentId, [
      ...(this.rows.get(row.studentId) ?? []).filter((each) => !isOld(each)),
      row,
    ]);
  }

  of(person: Person): Row[] {
    // Nearly everyone is one record, and `flatMap` is slow.
    if (person.length === 1) return [...(this.rows.get(person[0].student.id) ?? [])];
    return person.flatMap(({ student }) => this.rows.get(student.id) ?? []);
  }
}

/** What some students' awards are checked against, held in memory so that a form, a preview and a load decide alike. */
export class Packages {
  private constructor(
    private readonly context: Context,
    /** At every school. */
    readonly awards: ByStudent<AwardRow>,
    private readonly isirs: ByStudent<IsirRow>,
    readonly prerequisites: ByStudent<PrerequisiteRow>,
    private readonly enrollments: ByStudent<CertifiedEnrollment>,
    private readonly defaults: ReadonlyMap<AwardYear, YearDefaults>,
    readonly added: AddedFigures[],
  ) {}

  static async gather(reader: Reader, context: Context, people: readonly Person[]): Promise<Packages> {
    const [ids, schoolId] = [people.flat().map(({ student }) => student.id), context.school.id];
    const { id, studentId, facts, recordedOn } = prerequisites;
    return new Packages(
      context,
      new ByStudent(
        await reader
          .select({ ...getTableColumns(awards), schoolCode: schools.opeid })
          .from(awards)
          .innerJoin(schools, eq(schools.id, awards.schoolId))
          .where(among(awards.studentId, ids))
          .orderBy(awards.id),
      ),
      new ByStudent(
        await reader
          .select(ISIR_COLUMNS)
          .from(isirs)
          .where(and(among(isirs.studentId, ids), eq(isirs.schoolId, schoolId)))
          .orderBy(isirs.id),
      ),
      new ByStudent(
        await reader
          .select({ id, studentId, facts, recordedOn })
          .from(prerequisites)
          .where(
            and(
              among(studentId, ids),
              eq(prerequisites.schoolId, schoolId),
              isNull(prerequisites.withdrawnAt),
            ),
          )
          .orderBy(id),
      ),
      new ByStudent(await certifiedEnrollments(reader, schoolId, ids)),
      await allDefaults(reader, schoolId),
      await allFigures(reader),
    );
  }

  defaultsFor(awardYear: AwardYear): YearDefaults {
    return this.defaults.get(awardYear) ?? NO_DEFAULTS;
  }

  /** The school's own awards for a person. */
  rowsOf(person: Person): AwardRow[] {
    return this.awards.of(person).filter(({ schoolId }) => schoolId === this.context.school.id);
  }

  hasIsir(person: Person, year: AwardYear, transaction: number): boolean {
    return this.isirs
      .of(person)
      .some((each) => each.awardYear === year && each.transactionNumber === transaction);
  }

  /** One of the school's own awards. */
  rowOf(person: Person, awardId: number): AwardRow | undefined {
    return this.rowsOf(person).find(({ id }) => id === awardId);
  }

  /** `own` is the award being changed or paid, and null for a new one. */
  settingFor(person: Person, awardYear: AwardYear, own: AwardRow | null): AwardSetting {
    const { school, clock, settings, vault } = this.context;
    const [today, { birthDate }] = [clock.today(), person[0].student];
    const record = joinRecords(person.map((dossier) => dossier.record));
    const isir = this.isirs
      .of(person)
      .filter((each) => each.awardYear === awardYear)
      .sort(byEffect)
      .at(-1);
    const recorded = this.prerequisites
      .of(person)
      .map(({ id, facts, recordedOn }): Prerequisite => ({ ...facts, id, recordedOn }));
    const others = this.awards
      .of(person)
      .filter((row) => row.id !== own?.id && row.amount > 0)
      .map(entered);
    const has = (kind: Prerequisite["kind"]): boolean =>
      recorded.some((each) => each.kind === kind && each.awardYear === awardYear);
    // One parent's denial does not count once the other is approved.
    const approved = others.some(
      (other) =>
        other.program === "parent-plus" &&
        other.awardYear === awardYear &&
        ["approved", "endorsed", "appeal"].includes(
          recordedFor(other, { prerequisites: recorded }, "credit")?.outcome ?? "",
        ),
    );
    const latest = isir ? extended(pickIsirFacts(isir), { transactionNumber: isir.transactionNumber }) : null;
    const setting = { today, awardYear, closePercent: settings.closePercent };
    const { position, verdict } = assess(record, birthDate, school.id, setting);
    return {
      position,
      verdict,
      today,
      opeid: school.opeid,
      birthDate,
      before: own && entered(own),
      recordId: own?.recordId ?? null,
      isir: latest,
      others,
      plusDenied: has("plus-denial") && !approved,
      // The judgment lapses once the parents give their data.
      withoutParentData: has("without-parent-data") && isRejectedOnlyForParents({ isir: latest }),
      added: this.added,
      defaults: this.defaultsFor(awardYear),
      prerequisites: recorded,
      enrollment: this.enrollments.of(person)[0] ?? null,
      identify(ssn) {
        const key = vault.hash(ssn);
        return {
          key,
          isStudent: person.some(({ identities }) => identities.some(({ ssnHash }) => ssnHash === key)),
        };
      },
    };
  }
}

/** Where the newest federal word on an award differs from it. */
export function reportedFor(
  person: Person,
  { facts, recordId, studentId }: AwardRow,
): ReturnType<typeof reportedDifferences> {
  const record = person.find(({ student }) => student.id === studentId)?.record;
  const versions = facts.loan ? (record?.loanVersions ?? []) : (record?.grantVersions ?? []);
  return recordId === null
    ? null
    : reportedDifferences(
        facts,
        [...versions].filter((version) => version.recordId === recordId),
      );
}
