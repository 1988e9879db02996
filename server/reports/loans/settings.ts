import type { Award } from "@/rules/awards/award";
import type { AwardSetting } from "@/rules/awards/setting";
import { Packages } from "../../awards";
import type { Context } from "../../platform";
import type { EnteredLoan } from "./entered-loans";
import { peopleIn } from "./people";

/** Each loan with all that its own page judges it by, by award. It reads whole histories, so give it a page or a batch. */
export async function settingsOf(
  context: Context,
  loans: readonly Pick<EnteredLoan, "studentId" | "awardId">[],
): Promise<Map<number, { award: Award; setting: AwardSetting }>> {
  const people = await peopleIn(context, loans);
  const packages = await Packages.gather(context.db.read, context, [...people.values()]);
  return new Map(
    loans.flatMap(({ studentId, awardId }) => {
      const person = people.get(studentId);
      const row = person && packages.rowOf(person, awardId);
      return row
        ? [[awardId, { award: row.facts, setting: packages.settingFor(person, row.awardYear, row) }] as const]
        : [];
    }),
  );
}
