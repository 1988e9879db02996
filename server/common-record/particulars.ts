import { z } from "zod";
import { reportOf } from "@/rules/common-record/report";
import { standingOf } from "@/rules/common-record/standing";
import { finding } from "@/rules/edits/catalogue";
import { checkParticulars, PARTICULARS_INPUTS } from "@/rules/edits/particulars";
import { type Program, programKey } from "@/rules/enrollment/program";
import { programsAt } from "../academics";
import { AwardBook, requireRow, studentOf } from "../awards";
import { action, audit, type Context, invalid, passed, Refusal, rowId, typedFields } from "../platform";
import { AddressBook } from "./address-book";
import { Tracker } from "./tracker";

async function programWith({ db, school }: Context, key: string): Promise<Program | null> {
  if (key === "") return null;
  const found = (await programsAt(db.read, school.id)).find((each) => programKey(each) === key);
  if (!found) throw invalid(finding("local-bad-code", "program_key", "Choose one of the school's programs."));
  const { cipCode, cipYear, credentialLevel, length, lengthUnit, weeksInYear, specialProgram } = found;
  return { cipCode, cipYear, credentialLevel, length, lengthUnit, weeksInYear, specialProgram };
}

/** Saves the address, code and program of an award's student, or the address of its parent. Their rejected awards then go again. */
export const saveParticulars = action({
  may: "enter-awards",
  input: z.object({
    awardId: rowId,
    whose: z.enum(["student", "parent"]).default("student"),
    ...typedFields(PARTICULARS_INPUTS),
  }),
  async run(context, { awardId, whose, ...input }): Promise<void> {
    const studentId = await studentOf(context, awardId);
    const { address, eligibilityCode } = passed(checkParticulars(input));
    const given =
      whose === "parent"
        ? { address }
        : { address, eligibilityCode, program: await programWith(context, input.programKey) };
    await context.db.write(async (tx) => {
      const { caseload, packages } = await AwardBook.open(tx, context, { studentIds: [studentId] });
      const person = caseload.withId(studentId);
      const { borrower } = requireRow(packages, person, awardId).facts;
      if (whose === "parent" && !borrower)
        throw new Refusal("invalid", "Only a Parent PLUS loan has a parent.");
      const key = whose === "parent" ? (borrower?.key ?? null) : null;
      const addresses = await AddressBook.gather(tx, context, caseload.studentIds);
      if (!addresses.set(person, key, given)) return;
      await addresses.save(tx);
      const rows = packages.rowsOf(person).filter(({ facts }) => key === null || facts.borrower?.key === key);
      const tracker = await Tracker.gather(tx, context, rows);
      for (const row of rows)
        if (
          standingOf(reportOf(row.facts), tracker.tracking(row), [], context.clock.today()).state ===
          "rejected"
        )
          tracker.add(row, { kind: "again" }, { reason: "The address, code or program was changed" });
      await tracker.save(tx);
      await audit(tx, context, "particulars-saved", { studentId: person[0].student.id, awardId, whose });
    });
  },
});
