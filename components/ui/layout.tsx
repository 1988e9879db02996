import clsx from "clsx";
import type { ReactNode } from "react";
import type { FactLine } from "@/rules/values/fact-text";
import { Link } from "./link";

interface HeaderProps {
  title: string;
  badge?: ReactNode;
  lead?: ReactNode;
  back?: { href: string; label: string };
  children?: ReactNode;
}

export function PageHeader({ title, badge, lead, back, children }: HeaderProps): ReactNode {
  return (
    <div className="mb-5 flex flex-wrap items-end justify-between gap-3">
      <div className="min-w-0 grow basis-96">
        {back && (
          <Link href={back.href} className="mb-1 inline-block py-0.5 link print:hidden">
            ← {back.label}
          </Link>
        )}
        <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
          <h1 className="text-xl font-semibold tracking-tight wrap-anywhere">{title}</h1>
          {badge}
        </div>
        {lead && <p className="mt-1 max-w-3xl text-muted">{lead}</p>}
      </div>
      {children && <div className="flex flex-wrap items-center gap-2">{children}</div>}
    </div>
  );
}

interface CardProps {
  title?: ReactNode;
  aside?: ReactNode;
  /** For a table or list that runs to the card's edges. */
  flush?: boolean;
  className?: string;
  children: ReactNode;
}

export function Card({ title, aside, flush, className, children }: CardProps): ReactNode {
  return (
    <section
      className={clsx("min-w-0 rounded-lg border bg-surface", !flush && "break-inside-avoid", className)}
    >
      {title && (
        <div className="flex min-h-11 break-after-avoid flex-wrap items-center justify-between gap-x-3 border-b px-4 py-1.5">
          <h2 className="font-semibold">{title}</h2>
          {aside}
        </div>
      )}
      {flush ? children : <div className="p-4">{children}</div>}
    </section>
  );
}

/** Says what belongs here, and offers the first step. */
export function Empty({
  title,
  action,
  children,
}: {
  title: string;
  action?: ReactNode;
  children?: ReactNode;
}): ReactNode {
  return (
    <div className="px-4 py-9 text-center print:py-3">
      <p className="font-medium">{title}</p>
      {children && <p className="mx-auto mt-1 max-w-md text-muted">{children}</p>}
      {action && <div className="mt-4 flex flex-wrap justify-center gap-2">{action}</div>}
    </div>
  );
}

export function FactList({ facts }: { facts: readonly { label: string; text: ReactNode }[] }): ReactNode {
  return (
    <dl className="grid grid-cols-[repeat(auto-fill,minmax(min(100%,12.5rem),1fr))] gap-x-5 gap-y-2.5">
      {facts.map(({ label, text }) => (
        <div key={label} className="min-w-0">
          <dt className="text-xs text-muted">{label}</dt>
          <dd>{text}</dd>
        </div>
      ))}
    </dl>
  );
}

export function FactSections({
  title,
  sections,
}: {
  title: string;
  sections: readonly { title: string; facts: FactLine[] }[];
}): ReactNode {
  return (
    <Card title={title} flush>
      <div className="divide-y">
        {sections.map(
          (section, at) =>
            section.facts.length > 0 && (
              <div key={at} className="break-inside-avoid p-4">
                <h3 className="mb-2.5 font-semibold">{section.title}</h3>
                <FactList facts={section.facts} />
              </div>
            ),
        )}
      </div>
    </Card>
  );
}

export interface Figure {
  label: string;
  value: string;
  href?: string;
}

/** A row of headline counts. */
export function Figures({ figures }: { figures: readonly Figure[] }): ReactNode {
  return (
    // A box grows to fit its figure, since an amount must never break across lines.
    <ul className="flex flex-wrap gap-3">
      {figures.map(({ label, value, href }) => {
        const box = "block h-full rounded-lg border bg-surface px-4 py-3";
        const body = (
          <>
            <span className="block text-muted">{label}</span>{" "}
            <span className="block text-2xl font-semibold tracking-tight whitespace-nowrap">{value}</span>
          </>
        );
        return (
          <li key={label} className="grow basis-34">
            {href ? (
              <Link href={href} className={`${box} hover:border-action`}>
                {body}
              </Link>
            ) : (
              <div className={box}>{body}</div>
            )}
          </li>
        );
      })}
    </ul>
  );
}
