import { and, desc, eq, lte } from "drizzle-orm";
import { z } from "zod";
import { among, awards, awardVersions, files, unindexed, users } from "@/db";
import type { Award } from "@/rules/awards/award";
import { awardChanges } from "@/rules/awards/changes";
import { type Concern, concernsAbout } from "@/rules/awards/concerns";
import type { YearDefaults } from "@/rules/awards/defaults";
import type { Hold } from "@/rules/awards/holds";
import { isirBasis, isRejectedOnlyForParents } from "@/rules/awards/limits";
import { isBooked, noteFor, type NoteStanding, type PrerequisiteKind } from "@/rules/awards/prerequisites";
import { savedCeiling } from "@/rules/awards/saved-limits";
import { type AwardSetting, siblingsIn } from "@/rules/awards/setting";
import type { Bound } from "@/rules/awards/situation";
import type { Finding } from "@/rules/edits/finding";
import { MissingParameter } from "@/rules/parameters/parameter";
import { type AwardYear, awardYearOf } from "@/rules/values/award-year";
import type { Change } from "@/rules/values/fact-text";
import type { IsirFacts } from "@/rules/values/isir-facts";
import { noSuchStudent, requireOwnStudent, requireStudent } from "../access";
import { action, auditLook, type Context, endOf, noInput, rowId, typed } from "../platform";
import { knownOnDay, type Person, profileOf, shown, type ShownIdentifiers, withMerged } from "../students";
import { readPackage, requireRow, studentOf } from "./find";
import { holdsFor } from "./holds";
import { type AwardRow, reportedFor } from "./packages";
import { prerequisitesOf, type ShownPrerequisite } from "./prerequisites";
import { reviewsOf, type ShownReview } from "./reviews";
import { keptTracking } from "./tracking";

export interface AwardHistoryLine {
  version: number;
  act: (typeof awardVersions.$inferSelect)["act"];
  recordedAt: number;
  by: string | null;
  fileName: string | null;
  changes: Change[];
  warnings: Finding[];
  reason: string | null;
}

async function historyOf({ db }: Context, awardId: number): Promise<AwardHistoryLine[]> {
  const { version, act, recordedAt, facts, warnings, reason } = awardVersions;
  const versions = await db.read
    .select({ version, act, recordedAt, facts, warnings, reason, by: users.name, fileName: files.name })
    .from(awardVersions)
    .leftJoin(users, eq(users.id, awardVersions.userId))
    .leftJoin(files, eq(files.id, awardVersions.fileId))
    .where(eq(awardVersions.awardId, awardId))
    .orderBy(desc(version));
  return versions.map(({ facts: after, ...line }, at) => {
    const before = versions[at + 1]?.facts;
    return { ...line, changes: before ? awardChanges(before, after) : [] };
  });
}

/** By disbursement number. */
async function holdsOf(
  context: Context,
  person: Person,
  { facts }: AwardRow,
  setting: AwardSetting,
): Promise<Record<number, Hold[]>> {
  const holds: Record<number, Hold[]> = {};
  for (const disbursement of facts.disbursements.filter(({ state }) => state === "scheduled"))
    holds[disbursement.number] = await holdsFor(context.db.read, context, {
      person,
      award: facts,
      disbursement,
      setting,
    });
  return holds;
}

function boundsOf(award: Award, setting: AwardSetting): Bound[] {
  try {
    return award.amount === 0 ? [] : savedCeiling(award, setting).bounds;
  } catch (error) {
    if (error instanceof MissingParameter) return [];
    throw error;
  }
}

export interface AwardFile {
  id: number;
  version: number;
  /** The award ID, without the SSN that it starts with. */
  reference: string | null;
  award: Award;
  student: ShownIdentifiers & { id: number; studentNumber: string | null };
  bounds: Bound[];
  holds: Record<number, Hold[]>;
  booked: boolean;
  /** Once a document has carried a loan, its booking is the Department's to say. */
  bookedBy: "edits" | "department";
  note: NoteStanding | null;
  prerequisites: ShownPrerequisite[];
  concerns: Concern[];
  reviews: ShownReview[];
  reported: ReturnType<typeof reportedFor>;
  history: AwardHistoryLine[];
}

export const readAward = action({
  may: "read-awards",
  input: z.object({ awardId: rowId }),
  async run(context, { awardId }): Promise<AwardFile> {
    const { person, packages } = await readPackage(context, await studentOf(context, awardId));
    const row = requireRow(packages, person, awardId);
    const [{ id, version, reference, facts: award }, profile] = [row, profileOf(person, context.school.id)];
    await auditLook(context, "award-viewed", { studentId: profile.id, awardId });
    const [setting, reported] = [packages.settingFor(person, row.awardYear, row), reportedFor(person, row)];
    const tracking = (await keptTracking(context.db.read, [id])).get(id)?.tracking;
    const reporting = tracking?.everSent || tracking?.booking ? tracking : null;
    return {
      ...{ id, version, reference, award, reported },
      student: { ...shown(profile), id: profile.id, studentNumber: profile.studentNumber },
      bounds: boundsOf(award, setting),
      holds: await holdsOf(context, person, row, setting),
      booked: reporting ? !!award.loan && reporting.booking !== null : isBooked(award, setting),
      bookedBy: reporting ? "department" : "edits",
      note: award.loan && noteFor(award, setting),
      prerequisites: await prerequisitesOf(
        context,
        person.map(({ student }) => student.id),
      ),
      concerns: concernsAbout(award, setting, reported),
      reviews: await reviewsOf(context, awardId),
      history: await historyOf(context, awardId),
    };
  },
});

export interface StudentAwards {
  /** This school's, newest year first. */
  awards: { id: number; award: Award }[];
  prerequisites: ShownPrerequisite[];
}

async function awardsOf(
  { db, school }: Context,
  ids: readonly number[],
  knownAt?: number,
): Promise<StudentAwards["awards"]> {
  const versions = await db.read
    .select({ id: awards.id, award: awardVersions.facts })
    .from(awards)
    .innerJoin(awardVersions, eq(awardVersions.awardId, awards.id))
    .where(
      and(
        among(awards.studentId, ids),
        unindexed(awards.schoolId, school.id),
        knownAt === undefined
          ? eq(awardVersions.version, awards.version)
          : lte(awardVersions.recordedAt, knownAt),
      ),
    )
    .orderBy(awards.id, awardVersions.version);
  return [...new Map(versions.map((each) => [each.id, each])).values()].sort(
    (a, b) => b.award.awardYear - a.award.awardYear,
  );
}

export const readStudentAwards = action({
  may: "read-awards",
  input: z.object({ studentId: rowId, knownOn: typed }),
  async run(context, input): Promise<StudentAwards> {
    const { id } = await requireStudent(context, input.studentId);
    const knownOn = knownOnDay(context, input.knownOn);
    await auditLook(context, "student-viewed", {
      studentId: id,
      with: ["awards"],
      ...(knownOn && { knownOn }),
    });
    const [ids, knownAt] = [
      await withMerged(context.db.read, [id]),
      knownOn === null ? undefined : endOf(knownOn),
    ];
    return {
      awards: await awardsOf(context, ids, knownAt),
      prerequisites: await prerequisitesOf(context, ids, knownAt),
    };
  },
});

/** What the award form starts from. */
export interface AwardStart {
  defaults: YearDefaults;
  isir:
    | (NonNullable<ReturnType<typeof isirBasis>> &
        Pick<IsirFacts, "pellEligible" | "gradeLevel"> & { parentsOnly: boolean })
    | null;
  /** The school's other awards for the year. */
  siblings: { id: number; award: Award }[];
}

export const startAward = action({
  may: "enter-awards",
  input: z.object({ studentId: rowId, awardYear: z.number().int().min(1).max(9999) }),
  async run(context, { studentId, awardYear }): Promise<AwardStart> {
    const { person, packages } = await readPackage(context, (await requireOwnStudent(context, studentId)).id);
    await auditLook(context, "student-viewed", { studentId: person[0].student.id, with: ["awards"] });
    const setting = packages.settingFor(person, awardYear, null);
    const [basis, { isir, defaults }] = [isirBasis(setting), setting];
    return {
      defaults,
      isir: basis &&
        isir && {
          ...basis,
          pellEligible: isir.pellEligible,
          gradeLevel: isir.gradeLevel,
          parentsOnly: isRejectedOnlyForParents(setting),
        },
      siblings: siblingsIn(setting, awardYear).map(({ id, schoolCode, recordId, ...award }) => ({
        id,
        award,
      })),
    };
  },
});

export interface OwnAward extends Pick<Award, "program" | "amount" | "disbursements" | "other"> {
  awardYear: AwardYear;
  /** What the student or their parent must still do. */
  needs: PrerequisiteKind[];
}

const STUDENTS_PART: readonly PrerequisiteKind[] = [
  "direct-note",
  "plus-note",
  "entrance-counseling",
  "plus-counseling",
  "teach-agreement",
  "teach-counseling",
];

async function plainAwards(context: Context, studentId: number): Promise<OwnAward[]> {
  const { person, packages } = await readPackage(context, studentId);
  await auditLook(context, "student-viewed", { studentId: person[0].student.id, with: ["awards"] });
  const current = awardYearOf(context.clock.today());
  const shownRows = packages.awards
    .of(person)
    .filter(
      ({ schoolId, amount, facts, awardYear }) =>
        schoolId === context.school.id &&
        amount > 0 &&
        (awardYear >= current || facts.disbursements.some(({ state }) => state === "scheduled")),
    );
  const own: OwnAward[] = [];
  for (const row of shownRows) {
    const holds = Object.values(
      await holdsOf(context, person, row, packages.settingFor(person, row.awardYear, row)),
    ).flat();
    const { program, awardYear, amount, disbursements, other } = row.facts;
    own.push({
      program,
      awardYear,
      amount,
      disbursements,
      other,
      needs: STUDENTS_PART.filter((kind) => holds.some(({ needs }) => needs === kind)),
    });
  }
  return own;
}

/** Takes no student ID, so a student has no way to ask for anyone else. */
export const readOwnAwards = action({
  may: "read-own-aid",
  input: noInput,
  run(context): Promise<OwnAward[]> {
    if (context.actor.studentId === null) throw noSuchStudent();
    return plainAwards(context, context.actor.studentId);
  },
});

/** The same, for staff to see what the student does. */
export const readAwardsAsStudent = action({
  may: "read-awards",
  input: z.object({ studentId: rowId }),
  run: async (context, { studentId }) => plainAwards(context, (await requireStudent(context, studentId)).id),
});
