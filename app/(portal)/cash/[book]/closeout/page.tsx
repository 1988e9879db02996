import type { ReactNode } from "react";
import { CloseoutList } from "@/components/cash/closeout-list";
import { BookHeader } from "@/components/cash/header";
import { Notice } from "@/components/ui/status";
import { closeoutDeadline } from "@/rules/cash/book";
import { cite } from "@/rules/parameters/parameter";
import { formatDay } from "@/rules/values/day";
import { readCloseout } from "@/server/cash";
import { may } from "@/server/platform";
import { forPage, pageContext, type PageProps } from "@/server/web";
import { bookIn } from "../../place";

export const metadata = { title: "Closeout" };

export default async function CloseoutPage({ params }: PageProps<{ book: string }>): Promise<ReactNode> {
  const [context, book] = [await pageContext("read-cash"), await bookIn(params)];
  const [closeout, deadline] = [await forPage(readCloseout(context, book)), closeoutDeadline(book)];
  const isPast = !!deadline && deadline.day < context.clock.today();
  return (
    <>
      <BookHeader book={book} section="/closeout" />
      <div className="max-w-3xl space-y-4">
        {closeout.settled ? (
          <Notice tone="good" title="The year is at zero, and needs no more months">
            <p>Confirm the balance with the Department, if you have not.</p>
          </Notice>
        ) : (
          deadline && (
            <Notice
              tone={isPast ? "bad" : "plain"}
              title={`The year ${isPast ? "was to be" : "must be"} closed out by ${formatDay(deadline.day)}`}
            >
              <p className="text-muted">
                Source: {cite(deadline)}. Check the date against this year’s notice.
              </p>
            </Notice>
          )
        )}
        <CloseoutList book={book} closeout={closeout} opensAwards={may(context, "read-awards")} />
      </div>
    </>
  );
}
