import NextLink from "next/link";
import type { ComponentProps, ReactNode } from "react";

/** Nothing is fetched ahead of a click, since every look at a student is audited. */
export function Link(props: ComponentProps<typeof NextLink>): ReactNode {
  return <NextLink prefetch={false} {...props} />;
}

/** A page's address: its filters, sort, tab and page number all live there. */
export interface Address {
  path: string;
  query: Readonly<Record<string, string>>;
}

/** The address with some parameters changed. Any other change goes back to the first page. */
export function hrefTo({ path, query }: Address, changes: Record<string, string | null> = {}): string {
  const kept = Object.entries<string | null>({ ...query, page: null, ...changes }).filter(
    (entry): entry is [string, string] => Boolean(entry[1]),
  );
  return kept.length === 0 ? path : `${path}?${new URLSearchParams(kept).toString()}`;
}
