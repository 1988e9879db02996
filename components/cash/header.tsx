import type { ReactNode } from "react";
import { type Book, bookKey, bookName, isReconciled } from "@/rules/cash/book";
import { MONTH_STATES, type MonthState } from "@/rules/cash/months";
import { formatMonth, type Month } from "@/rules/values/month";
import { PageHeader } from "../ui/layout";
import { Badge, type Tone } from "../ui/status";
import { Tabs } from "../ui/tabs";

export const bookPath = (book: Book): string => `/cash/${bookKey(book)}`;
export const monthPath = (book: Book, month: Month): string => `${bookPath(book)}/${month}`;

const TONES: Readonly<Record<MonthState, Tone>> = {
  closed: "good",
  prepared: "warn",
  missing: "bad",
  running: "plain",
};

export function MonthBadge({ state, large = false }: { state: MonthState; large?: boolean }): ReactNode {
  return (
    <Badge tone={TONES[state]} large={large}>
      {MONTH_STATES[state]}
    </Badge>
  );
}

function Sections({
  label,
  base,
  sections,
  current,
}: {
  label: string;
  base: string;
  sections: Record<string, string>;
  current: string;
}): ReactNode {
  const tabs = Object.entries(sections).map(([path, name]) => ({
    label: name,
    href: base + path,
    current: path === current,
  }));
  return <Tabs label={label} className="-mt-3 mb-4 border-b" tabs={tabs} />;
}

export function BookHeader({
  book,
  section,
  children,
}: {
  book: Book;
  section: "" | "/ledger" | "/months" | "/closeout";
  children?: ReactNode;
}): ReactNode {
  const sections = {
    "": "Cash",
    "/ledger": "Ledger",
    ...(isReconciled(book) && { "/months": "Months" }),
    "/closeout": "Closeout",
  };
  return (
    <>
      <PageHeader title={bookName(book)} back={{ href: "/cash", label: "Cash" }}>
        {children}
      </PageHeader>
      <Sections label="Book" base={bookPath(book)} sections={sections} current={section} />
    </>
  );
}

export function MonthHeader({
  view,
  section,
  children,
}: {
  view: Book & { month: Month; state: MonthState };
  section: "" | "/statement" | "/evidence";
  children?: ReactNode;
}): ReactNode {
  const sections = { "": "Reconciliation", "/statement": "Our statement", "/evidence": "Evidence" };
  return (
    <>
      <PageHeader
        title={`${bookName(view)}, ${formatMonth(view.month)}`}
        badge={<MonthBadge state={view.state} large />}
        back={{ href: `${bookPath(view)}/months`, label: "Months" }}
      >
        {children}
      </PageHeader>
      <Sections label="Month" base={monthPath(view, view.month)} sections={sections} current={section} />
    </>
  );
}
