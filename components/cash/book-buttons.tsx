import type { ReactNode } from "react";
import type { Book } from "@/rules/cash/book";
import type { Day } from "@/rules/values/day";
import { buttonClass } from "../ui/button";
import { DialogButton } from "../ui/dialog";
import { Link } from "../ui/link";
import { CashForm } from "./cash-forms";

export function EnterButtons({ today, book }: { today: Day; book?: Book }): ReactNode {
  return (
    <>
      <Link href="/cash/load" className={buttonClass()}>
        Load a file
      </Link>
      <DialogButton look="primary" label="Enter cash" title="Enter cash">
        <CashForm today={today} book={book} />
      </DialogButton>
    </>
  );
}
