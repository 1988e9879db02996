import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { type Reader, type Transaction, workStudy } from "@/db";
import { checkReason } from "@/rules/edits/identity";
import { addressWarnings, checkEarnings } from "@/rules/edits/work-study";
import { readEarnings, typedPeriod } from "@/rules/edits/work-study-form";
import { changesBetween } from "@/rules/values/fact-text";
import { EARNINGS_FIELDS, sameFacts } from "@/rules/work-study/earnings";
import { action, type Context, invalid, noInput, passed, Refusal, rowId, typedFields } from "../platform";
import type { Person } from "../students";
import { EarningsBook } from "./book";
import type { SavedEarnings } from "./enter";
import { earningsWhere } from "./list";
import { type Earned, readIsirYears } from "./records";

export const noSuchEarnings = (): Refusal =>
  new Refusal("not-found", "This school has no such work-study record.");

export async function studentWithEarnings(reader: Reader, { school }: Context, id: number): Promise<number> {
  const [row] = await reader
    .select({ studentId: workStudy.studentId })
    .from(workStudy)
    .where(and(eq(workStudy.id, id), eq(workStudy.schoolId, school.id)));
  if (!row) throw noSuchEarnings();
  return row.studentId;
}

async function openRecord(
  tx: Transaction,
  context: Context,
  earningsId: number,
): Promise<{ book: EarningsBook; person: Person; record: Earned }> {
  const studentId = await studentWithEarnings(tx, context, earningsId);
  const book = await EarningsBook.open(tx, context, { studentIds: [studentId] });
  const person = book.caseload.withId(studentId);
  const record = book.of(person).find(({ id }) => id === earningsId);
  if (!record) throw noSuchEarnings();
  return { book, person, record };
}

/** Replaces a record's figures. Its years never change: wrong ones are taken back with earnings of $0. */
export const changeEarnings = action({
  may: "enter-awards",
  input: z.object({
    earningsId: rowId,
    version: rowId,
    ...typedFields(["earnings", "transactionNumber", "citizenship", "reason"]),
  }),
  async run(context, { earningsId, version, reason: typedReason, ...input }): Promise<SavedEarnings> {
    const { db, clock, school } = context;
    const reason = typedReason.trim() === "" ? null : passed(checkReason(typedReason));
    const isirYears = await readIsirYears(db.read, school.id);
    return db.write(async (tx) => {
      const { book, person, record } = await openRecord(tx, context, earningsId);
      const said = passed(readEarnings({ ...input, ...typedPeriod(record) }, clock.today()));
      const setting = book.settingFor(person, isirYears);
      const transactionNumber = said.transactionNumber ?? record.transactionNumber;
      const { value, findings } = checkEarnings({ ...said, transactionNumber }, setting);
      if (!value) throw invalid(...findings);
      if (!sameFacts(record, value)) {
        const changes = changesBetween(EARNINGS_FIELDS, record.versions[version - 1] ?? value, record);
        if (version !== record.version && changes.length > 0) {
          const message = "These earnings were changed after you opened the form. Your typing is kept.";
          throw new Refusal("stale", message, { findings: [], changes, version: record.version });
        }
        book.change(record, value, "changed", { reason });
        await book.save(tx);
      }
      return { earningsId, version: record.version, findings: [...findings, ...addressWarnings(setting)] };
    });
  },
});

/** Puts a record in the next document as it stands: for one that was lost, or rejected for a cause since mended elsewhere. */
export const resendEarnings = action({
  may: "enter-awards",
  input: z.object({ earningsId: rowId }),
  run: (context, { earningsId }): Promise<void> =>
    context.db.write(async (tx) => {
      const { book, record } = await openRecord(tx, context, earningsId);
      if (record.state === "not-sent" || record.state === "nothing") return;
      book.change(record, record, "requeued");
      await book.save(tx);
    }),
});

/** Likewise for every rejected record, as after a whole document was turned down. */
export const resendRejected = action({
  may: "enter-awards",
  input: noInput,
  run: (context): Promise<{ records: number }> =>
    context.db.write(async (tx) => {
      const found = await tx
        .selectDistinct({ id: workStudy.studentId })
        .from(workStudy)
        .where(earningsWhere(context, { state: "rejected" }));
      const book = await EarningsBook.open(tx, context, { studentIds: found.map(({ id }) => id) });
      const all = new Set(found.flatMap(({ id }) => book.of(book.caseload.withId(id))));
      const rejected = [...all].filter(({ state }) => state === "rejected");
      for (const record of rejected) book.change(record, record, "requeued");
      await book.save(tx);
      return { records: rejected.length };
    }),
});
