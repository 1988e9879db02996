import { z } from "zod";
import type { AwardYear } from "@/rules/values/award-year";
import { type Cents, sum } from "@/rules/values/money";
import { action, auditLook, type Context, type Page, pageOf, paging, typed } from "../platform";
import { type Recipient, recipientsOf, yearAsked } from "./recipients";

export interface PellTotals {
  recipients: number;
  /** Of those, how many have been paid. */
  paid: number;
  /** Payments released here. A file gives only a grant's total. */
  disbursements: number;
  awarded: Cents;
  disbursed: Cents;
  remaining: Cents;
  /** Recipients whose payments a federal file gives differently. */
  differing: number;
}

export type ListedRecipient = Omit<Recipient, "usedElsewhere">;

export interface PellListing extends Page<ListedRecipient> {
  awardYear: AwardYear;
  /** Of every recipient, whatever is shown. */
  totals: PellTotals;
}

const differs = ({ reported }: Recipient): boolean => Boolean(reported?.difference);

/** A cancelled award is listed only while a file still shows it paid. */
export async function listedRecipients(context: Context, year: AwardYear): Promise<Recipient[]> {
  return (await recipientsOf(context, year)).filter(
    (each) => each.awarded + each.disbursed > 0 || differs(each),
  );
}

export const showPellListing = action({
  may: "run-reports",
  input: z.object({ awardYear: typed, differing: z.boolean().default(false), ...paging }),
  async run(context, input): Promise<PellListing> {
    const awardYear = yearAsked(context, input.awardYear);
    const all = await listedRecipients(context, awardYear);
    const wanted = input.differing ? all.filter(differs) : all;
    const page = await pageOf(context.settings, input, wanted.length, (limit, offset) =>
      Promise.resolve(wanted.slice(offset, offset + limit).map(({ usedElsewhere, ...row }) => row)),
    );
    const shown = page.rows.map(({ studentId }) => studentId);
    await auditLook(context, "report-run", { report: "pell-year-to-date", year: awardYear, shown });
    const totals = {
      recipients: all.length,
      paid: all.filter(({ disbursed }) => disbursed > 0).length,
      disbursements: sum(all, ({ origination }) => origination?.payments.length ?? 0),
      awarded: sum(all, ({ awarded }) => awarded),
      disbursed: sum(all, ({ disbursed }) => disbursed),
      remaining: sum(all, ({ remaining }) => remaining),
      differing: all.filter(differs).length,
    };
    return { ...page, awardYear, totals };
  },
});
