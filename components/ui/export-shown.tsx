"use client";

import { Download } from "lucide-react";
import type { MouseEvent, ReactNode } from "react";
import { spreadsheetText } from "@/rules/values/spreadsheet";
import { Button } from "./button";

function cellText(cell: Element): string {
  const copy = cell.cloneNode(true) as Element;
  for (const control of copy.querySelectorAll("button, [aria-hidden]")) control.remove();
  return `"${spreadsheetText(copy.textContent.trim()).replaceAll('"', '""')}"`;
}

/** Saves the rows on the screen as CSV. It reads the page, so it can never hold more than the user has seen. */
export function ExportShown({ name }: { name: string }): ReactNode {
  const save = ({ currentTarget }: MouseEvent): void => {
    const rows = [...(currentTarget.closest("[data-table]")?.querySelectorAll("tr") ?? [])];
    const csv = rows.map((row) => `${[...row.cells].map(cellText).join(",")}\r\n`);
    // The byte-order mark tells Excel that the file is UTF-8.
    const href = URL.createObjectURL(new Blob(["\ufeff", ...csv], { type: "text/csv" }));
    Object.assign(document.createElement("a"), { href, download: `${name}.csv` }).click();
    URL.revokeObjectURL(href);
  };
  return (
    <Button look="quiet" onClick={save}>
      <Download aria-hidden /> Export these rows
    </Button>
  );
}
