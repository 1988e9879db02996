import type { PellRecord } from "@/rules/values/pell-record";
import { frameOf } from "../layout";
import { rewrap } from "../rewrap";
import type { PellHeading } from "./envelope";
import { DETAIL, HEADER, PROVIDER, RECORD_LENGTH, SORTS_FIRST, SORTS_LAST, TRAILER } from "./layout";

export function pellHeader(heading: PellHeading): string {
  return HEADER.write({ ...heading, sortField: SORTS_FIRST, dataProvider: PROVIDER }, RECORD_LENGTH);
}

/** Amounts are held to their ceilings by the edits, so only a cost or an SAI can be too wide. It is written as nines. */
export function pellDetail(record: PellRecord): string {
  return DETAIL.writeInto(Buffer.alloc(RECORD_LENGTH, " "), record, "hold").toString("latin1");
}

export function pellTrailer(heading: PellHeading, recordCount: number): string {
  return TRAILER.write(
    { ...heading, sortField: SORTS_LAST, dataProvider: PROVIDER, recordCount },
    RECORD_LENGTH,
  );
}

export function rewrapPell(students: AsyncIterable<string[]>): AsyncGenerator<string> {
  return rewrap(students, (text, count) =>
    pellTrailer(HEADER.read(frameOf({ number: 1, text }, RECORD_LENGTH), []), count),
  );
}
