import type { ReactNode } from "react";
import { BalanceChart } from "@/components/cash/balance-chart";
import { EnterButtons } from "@/components/cash/book-buttons";
import { CashForm, FundingForm } from "@/components/cash/cash-forms";
import { BookHeader } from "@/components/cash/header";
import { excessOf, HELD_COLUMNS } from "@/components/cash/held-cash";
import { DialogButton } from "@/components/ui/dialog";
import { Card, Empty, Figures } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/status";
import { Table } from "@/components/ui/table";
import { Why } from "@/components/ui/why";
import { isReconciled } from "@/rules/cash/book";
import { netDrawn } from "@/rules/cash/ledger";
import { explainHeld, explainToDraw } from "@/rules/explanations/cash";
import { formatCount, formatMoney } from "@/rules/values/money";
import { readBook, readToDraw } from "@/server/cash";
import { may } from "@/server/platform";
import { forPage, pageContext, type PageProps } from "@/server/web";
import { bookIn } from "../place";

export const metadata = { title: "Cash on hand" };

export default async function BookPage({ params }: PageProps<{ book: string }>): Promise<ReactNode> {
  const [context, book] = [await pageContext("read-cash"), await bookIn(params)];
  const { balances, hasFunding, onHand, days, held, priorYearDrawn } = await forPage(readBook(context, book));
  const [toDraw, today, manages] = [
    await readToDraw(context, book),
    context.clock.today(),
    may(context, "manage-cash"),
  ];
  const [[firstDay, ...laterDays], excess] = [days, excessOf(held)];
  const figures = Object.entries({
    "Funding level": hasFunding ? balances.funding : null,
    "Available to draw": hasFunding ? balances.available : null,
    "Drawn, net": netDrawn(balances),
    Released: balances.booked + balances.unbooked,
    "On hand today": onHand,
  }).map(([label, amount]) => ({ label, value: amount === null ? "Not entered" : formatMoney(amount) }));
  return (
    <>
      <BookHeader book={book} section="">
        {manages && (
          <>
            <DialogButton label="Set the funding level" title="Funding level">
              <FundingForm today={today} book={book} level={hasFunding ? balances.funding : null} />
            </DialogButton>
            <EnterButtons today={today} book={book} />
          </>
        )}
      </BookHeader>
      <div className="space-y-4">
        {!hasFunding && (
          <Notice tone="warn">
            Until a funding level is entered, drawdowns are not checked against available funds.
          </Notice>
        )}
        {!isReconciled(book) && (
          <Notice tone="plain">
            FSEOG is paid out here in full, with the school’s own share. Work-study wages are not, so excess
            cash is not worked out.
          </Notice>
        )}
        <Figures figures={figures} />
        <div className="grid gap-4 lg:grid-cols-[2fr_3fr]">
          <Card
            title="What to draw"
            aside={
              manages &&
              toDraw.amount > 0 && (
                <DialogButton look="quiet" label="Enter this drawdown" title="Enter cash">
                  <CashForm today={today} book={book} kind="drawdown" amount={toDraw.amount} />
                </DialogButton>
              )
            }
          >
            <p className="text-2xl font-semibold tracking-tight">
              {formatMoney(toDraw.amount)}
              <Why working={explainToDraw(toDraw)} />
            </p>
            <p className="mt-1 text-muted">
              <Link href="/awards/pay" className="link">
                Ready to pay
              </Link>
              : {formatCount(toDraw.ready.count)}, for {formatMoney(toDraw.ready.net)}.{" "}
              {toDraw.cashLeft < 0 && `${formatMoney(-toDraw.cashLeft)} is released and not yet drawn. `}
              {toDraw.amount < toDraw.needed &&
                `The funding level is ${formatMoney(toDraw.needed - toDraw.amount)} short.`}
            </p>
          </Card>
          {isReconciled(book) && (
            <Card
              title={
                <>
                  Excess cash: {formatMoney(excess)}
                  <Why working={explainHeld(held, priorYearDrawn)} />
                </>
              }
              aside={
                manages &&
                excess > 0 && (
                  <DialogButton look="quiet" label="Enter its return" title="Enter cash">
                    <CashForm today={today} book={book} kind="return" amount={excess} />
                  </DialogButton>
                )
              }
              flush
            >
              {held.length > 0 ? (
                <Table label="Cash on hand" columns={HELD_COLUMNS} rows={held} />
              ) : (
                <p className="p-4 text-muted">No federal cash is on hand.</p>
              )}
            </Card>
          )}
        </div>
        <Card title="Cash on hand over time" flush>
          {firstDay ? (
            <BalanceChart days={[firstDay, ...laterDays]} today={today} />
          ) : (
            <Empty title="No cash has moved yet">
              Enter a drawdown, or load the cash table. Disbursements appear as they are released.
            </Empty>
          )}
        </Card>
      </div>
    </>
  );
}
