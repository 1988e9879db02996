import { z } from "zod";
import { finding } from "@/rules/edits/catalogue";
import type { Finding } from "@/rules/edits/finding";
import { checkPerson } from "@/rules/edits/identity";
import { addressWarnings, checkEarnings } from "@/rules/edits/work-study";
import { EARNINGS_INPUTS, readEarnings } from "@/rules/edits/work-study-form";
import { formatMoney } from "@/rules/values/money";
import { periodName, sameFacts } from "@/rules/work-study/earnings";
import { requireOwnStudent } from "../access";
import { action, invalid, rowId, typedFields } from "../platform";
import { storedIdentifiers } from "../students";
import { EarningsBook } from "./book";
import { readIsirYears } from "./records";

export interface SavedEarnings {
  earningsId: number;
  version: number;
  findings: Finding[];
}

/** Enters a period's earnings for one of the school's students, or for someone named by their identifiers. */
export const enterEarnings = action({
  may: "enter-awards",
  input: z.object({
    studentId: rowId.optional(),
    ...typedFields(["ssn", "firstName", "lastName", "birthDate", ...EARNINGS_INPUTS]),
  }),
  async run(context, { studentId, ...input }): Promise<SavedEarnings> {
    const { db, vault, clock, school } = context;
    const own = studentId === undefined ? undefined : await requireOwnStudent(context, studentId);
    const named = own ? undefined : checkPerson(input, clock.today());
    const { value: said, findings: early } = readEarnings(input, clock.today());
    const findings = [...(named?.findings ?? []), ...early];
    if (!said || named?.value === null) throw invalid(...findings);
    const people = named ? [storedIdentifiers(vault, named.value)] : [];
    const isirYears = await readIsirYears(db.read, school.id);

    return db.write(async (tx) => {
      const book = await EarningsBook.open(tx, context, own ? { studentIds: [own.id] } : { people }, 1);
      // A refusal undoes the transaction, so nobody is made whose earnings are turned down.
      const { person, findings: conflicts } = people[0]
        ? book.caseload.findOrCreate(people[0], null)
        : { person: book.caseload.withId(own?.id ?? 0), findings: [] };
      const setting = book.settingFor(person, isirYears);
      const { value, findings: found } = checkEarnings(said, setting);
      if (!value) throw invalid(...found);
      findings.push(...conflicts, ...found, ...addressWarnings(setting));

      const twin = book.find(person, value);
      // The same figures again are a second click.
      if (twin && !sameFacts(twin, value)) {
        const message = `This student already has ${formatMoney(twin.earnings)} for ${periodName(twin)}. Change that to the new total.`;
        throw invalid(finding("local-second-earnings", "earnings", message));
      }
      const { id, version } = twin ?? book.enter(person, value);
      await book.save(tx);
      return { earningsId: id, version, findings };
    });
  },
});
