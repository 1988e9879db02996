import { and, desc, eq } from "drizzle-orm";
import { z } from "zod";
import { auditTrail, awardVersions, type Reader, unindexed } from "@/db";
import type { Award } from "@/rules/awards/award";
import {
  AWARD_INPUTS,
  BLANK_AWARD,
  isReleasedIn,
  PAYMENT_INPUTS,
  resharing,
  type TypedAward,
  typedAward,
} from "@/rules/awards/typed";
import { checkAward, type CheckedAward } from "@/rules/edits/award";
import type { Finding } from "@/rules/edits/finding";
import { type AwardYear, formatAwardYear, readTypedAwardYear } from "@/rules/values/award-year";
import { requireOwnStudent } from "../access";
import { action, auditLook, type Context, MINUTE, rowId, typedFields } from "../platform";
import { readPackage, requireRow, studentOf } from "./find";
import type { AwardRow } from "./packages";

const given = z.string().max(2000).optional();
const MOST_DISBURSEMENTS = 20;

/** Each is text as typed. One that is left out takes its default, or on a saved award stays as it is. */
export const awardInput = z.object({
  /** For a new award. */
  studentId: rowId.optional(),
  awardId: rowId.optional(),
  ...(Object.fromEntries(AWARD_INPUTS.map((name) => [name, given])) as Record<
    (typeof AWARD_INPUTS)[number],
    typeof given
  >),
  payments: z
    .array(z.object(typedFields(PAYMENT_INPUTS)))
    .max(MOST_DISBURSEMENTS)
    .optional(),
});
export type AwardInput = z.output<typeof awardInput>;

export async function studentFor(
  context: Context,
  { studentId, awardId }: Pick<AwardInput, "studentId" | "awardId">,
): Promise<number> {
  return awardId === undefined
    ? (await requireOwnStudent(context, studentId ?? 0)).id
    : studentOf(context, awardId);
}

export function typedFrom(
  { awardYear }: Context,
  input: AwardInput,
  before: Award | undefined,
): [TypedAward, AwardYear] {
  const base = before ? typedAward(before) : { ...BLANK_AWARD, awardYear: formatAwardYear(awardYear) };
  const typed: TypedAward = {
    ...base,
    ...Object.fromEntries(AWARD_INPUTS.map((name) => [name, input[name] ?? base[name]])),
  };
  const { amount, credits } = input;
  const saved = base.payments?.map((each) =>
    credits === undefined || (before && isReleasedIn(before, each)) ? each : { ...each, credits },
  );
  const kept =
    before && saved && (amount === undefined && credits === undefined ? saved : resharing(saved, before));
  return [
    // The form gives a cost and a calendar, after which an award from a Common Record is like any other.
    {
      ...typed,
      payments: input.payments ?? kept,
      asReported: input.costOfAttendance === undefined ? before?.asReported : undefined,
    },
    before?.awardYear ?? readTypedAwardYear(typed.awardYear) ?? awardYear,
  ];
}

/** The warnings that nobody has given a reason for on this award. */
export async function newWarnings(
  reader: Reader,
  row: AwardRow | null,
  findings: readonly Finding[],
): Promise<Finding[]> {
  const warnings = findings.filter(({ severity }) => severity === "warning");
  if (!row || warnings.length === 0) return warnings;
  const versions = await reader
    .select({ warnings: awardVersions.warnings })
    .from(awardVersions)
    .where(eq(awardVersions.awardId, row.id));
  return warnings.filter(
    ({ code }) => !versions.some((version) => version.warnings.some((each) => each.code === code)),
  );
}

/** Whether any money that is out has changed. */
export const adjusts = (before: Award | undefined, after: Award): boolean =>
  after.disbursements.some(
    ({ number, sequence }) =>
      sequence > (before?.disbursements.find((each) => each.number === number)?.sequence ?? 1),
  );

const SAME_LOOK_MS = 5 * MINUTE;

/** The form checks on every key, and all of that is one look at the student. */
async function auditOnce(context: Context, studentId: number): Promise<void> {
  const { db, actor, school, clock } = context;
  const [last] = await db.read
    .select({ at: auditTrail.at })
    .from(auditTrail)
    .where(
      and(
        eq(auditTrail.studentId, studentId),
        eq(auditTrail.userId, actor.userId ?? 0),
        unindexed(auditTrail.schoolId, school.id),
        eq(auditTrail.event, "award-checked"),
      ),
    )
    .orderBy(desc(auditTrail.id))
    .limit(1);
  if (!last || Math.abs(clock.now() - last.at) > SAME_LOOK_MS)
    await auditLook(context, "award-checked", { studentId });
}

export interface AwardCheck extends Pick<CheckedAward, "draft" | "ceiling" | "findings"> {
  /** Saving this takes a reason. */
  needsReason: boolean;
}

/** What saving would find, and the most that the student can get. Nothing is saved. */
export const tryAward = action({
  may: "enter-awards",
  input: awardInput,
  async run(context, input): Promise<AwardCheck> {
    const { person, packages } = await readPackage(context, await studentFor(context, input));
    await auditOnce(context, person[0].student.id);
    const row = input.awardId === undefined ? null : requireRow(packages, person, input.awardId);
    const [typed, year] = typedFrom(context, input, row?.facts);
    const { draft, ceiling, findings } = checkAward(typed, packages.settingFor(person, year, row));
    const needsReason =
      (await newWarnings(context.db.read, row, findings)).length > 0 ||
      (draft !== null && adjusts(row?.facts, draft));
    return { draft, ceiling, findings, needsReason };
  },
});
