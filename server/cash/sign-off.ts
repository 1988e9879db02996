import { eq } from "drizzle-orm";
import { z } from "zod";
import { reconciliations, type Transaction } from "@/db";
import { checkNote } from "@/rules/edits/cash";
import { checkReason } from "@/rules/edits/identity";
import { formatCount, sum } from "@/rules/values/money";
import { formatMonth, monthOf } from "@/rules/values/month";
import { action, audit, type Context, passed, Refusal, typed } from "../platform";
import { type BookMonth, lockCash, monthInput } from "./books";
import { postAwards } from "./post-awards";
import { countExceptions } from "./read-month";
import { reconcile, reconciliationOf, type ReconciliationRow, signingStamp } from "./reconcile";

const signing = z.object({ ...monthInput, stamp: z.string().max(100), note: typed });

function signer({ actor }: Context): number {
  if (actor.userId === null) throw new Refusal("forbidden", "A month is signed by a person, in the portal.");
  return actor.userId;
}

/** Matches the month once more, so that nobody signs for figures that they have not seen. A refusal keeps that matching, for the reload to show. */
async function signAsSeen(
  context: Context,
  { stamp, ...book }: BookMonth & { stamp: string },
  sign: (tx: Transaction, row: ReconciliationRow) => Promise<void>,
): Promise<void> {
  await postAwards(context);
  const seen = await context.db.write(async (tx) => {
    await lockCash(tx, context);
    // A double click finds the month closed by its own first.
    if ((await reconciliationOf(tx, context, book))?.approvedBy === signer(context)) return true;
    const row = await reconcile(tx, context, book);
    return (await signingStamp(tx, row)) === stamp && sign(tx, row).then(() => true);
  });
  if (!seen)
    throw new Refusal(
      "stale",
      "The month's figures or notes have changed since you opened it. Reload the page and look again.",
    );
}

const about = ({ program, awardYear, month }: BookMonth): Record<string, unknown> => ({
  program,
  awardYear,
  month,
});

export const prepareMonth = action({
  may: "manage-cash",
  input: signing,
  async run(context, input): Promise<void> {
    const [{ clock }, preparedBy, note] = [context, signer(context), passed(checkNote(input.note, false))];
    await signAsSeen(context, input, async (tx, row) => {
      if (row.preparedAt !== null) {
        if (row.preparedBy === preparedBy) return;
        throw new Refusal("stale", "Someone else has prepared this month already.");
      }
      if (input.month >= monthOf(clock.today()))
        throw new Refusal("invalid", `${formatMonth(input.month)} is not over yet.`);
      if (!row.evidence.department)
        throw new Refusal("invalid", "Load or type in the Department's cash summary first.");
      const bare = sum(await countExceptions(tx, row.id), ({ state, count, noted }) =>
        state === "open" ? count - noted : 0,
      );
      if (bare > 0)
        throw new Refusal(
          "invalid",
          `Give each open exception a note and an owner first. Still without: ${formatCount(bare)}.`,
        );
      await tx
        .update(reconciliations)
        .set({
          preparedBy,
          preparedAt: clock.now(),
          preparedStamp: input.stamp,
          preparedNote: note || null,
          sentBackFor: null,
        })
        .where(eq(reconciliations.id, row.id));
      await audit(tx, context, "month-prepared", about(input));
    });
  },
});

/** Closes the month for good. */
export const approveMonth = action({
  may: "manage-cash",
  input: signing,
  async run(context, input): Promise<void> {
    const [{ clock }, approvedBy, note] = [context, signer(context), passed(checkNote(input.note, false))];
    await signAsSeen(context, input, async (tx, row) => {
      if (row.preparedAt === null)
        throw new Refusal("stale", "This month must be prepared before it is approved.");
      if (row.preparedBy === approvedBy)
        throw new Refusal("invalid", "You prepared this month, so someone else must approve it.");
      await tx
        .update(reconciliations)
        .set({ approvedBy, approvedAt: clock.now(), approvedNote: note || null })
        .where(eq(reconciliations.id, row.id));
      await audit(tx, context, "month-approved", about(input));
    });
  },
});

export const sendMonthBack = action({
  may: "manage-cash",
  input: z.object({ ...monthInput, reason: typed }),
  run: (context, input) =>
    context.db.write(async (tx) => {
      const reason = passed(checkReason(input.reason));
      await lockCash(tx, context);
      const row = await reconciliationOf(tx, context, input);
      if (row?.approvedAt) throw new Refusal("stale", "This month has been approved, and is closed.");
      if (!row?.preparedAt) return;
      await tx
        .update(reconciliations)
        .set({ preparedAt: null, preparedStamp: null, sentBackFor: reason })
        .where(eq(reconciliations.id, row.id));
      await audit(tx, context, "month-sent-back", { ...about(input), reason });
    }),
});
