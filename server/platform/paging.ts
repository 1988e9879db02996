import { z } from "zod";
import { Refusal } from "./refusal";
import type { Settings } from "./settings";

export const paging = {
  page: z.number().int().min(1).max(10_000_000).default(1),
  rows: z.number().int().min(1).optional(),
};

export interface Page<Row> {
  rows: Row[];
  total: number;
  page: number;
  pageSize: number;
}

const USUAL_ROWS = 50;

/** Fetches one page. A page past the end gives the last, as after rows have left a list. */
export async function pageOf<Row>(
  settings: Settings,
  asked: { page: number; rows?: number | undefined },
  total: number,
  fetch: (limit: number, offset: number) => PromiseLike<Row[]>,
): Promise<Page<Row>> {
  const pageSize = asked.rows ?? Math.min(USUAL_ROWS, settings.pageRows);
  if (pageSize > settings.pageRows)
    throw new Refusal("invalid", `A page holds at most ${settings.pageRows} rows.`);
  const page = Math.min(asked.page, Math.max(1, Math.ceil(total / pageSize)));
  return { rows: total === 0 ? [] : await fetch(pageSize, (page - 1) * pageSize), total, page, pageSize };
}
