import { finding } from "@/rules/edits/catalogue";
import type { Finding } from "@/rules/edits/finding";
import { wideAmount, wideFigure, isLeftAligned } from "../codecs";
import type { Fields, Frame, Layout, RecordOf, Writable } from "../layout";
import { APPLICATION, type IsirVersion, type NsldsLayouts, OVERPAYMENT_ROWS } from "./layout";

type Row<Name extends "pell" | "teach" | "loans"> = NsldsLayouts[Name][number]["fields"];
type SummaryFields = NsldsLayouts["summary"]["fields"];

export interface IsirRecord {
  application: RecordOf<typeof APPLICATION.fields>;
  summary: RecordOf<SummaryFields>;
  overpayments: { program: string; status: string | null; contact: string | null }[];
  pell: RecordOf<Row<"pell">>[];
  teach: RecordOf<Row<"teach">>[];
  loans: RecordOf<Row<"loans">>[];
}

export interface IsirToWrite {
  application: Writable<typeof APPLICATION.fields>;
  summary?: Writable<SummaryFields>;
  overpayments?: IsirRecord["overpayments"];
  pell?: Writable<Row<"pell">>[];
  teach?: Writable<Row<"teach">>[];
  loans?: Writable<Row<"loans">>[];
}

export function readIsir({ nslds }: IsirVersion, frame: Frame, findings: Finding[]): IsirRecord {
  // A row with a blank sequence number is empty, whatever else it holds.
  const rows = <F extends Fields & Pick<Row<"pell">, "row">>(layouts: Layout<F>[]): RecordOf<F>[] =>
    layouts
      .filter(({ fields: { row } }) => frame.text.slice(row.start - 1, row.end).trim() !== "")
      .map((layout) => layout.read(frame, findings));
  return {
    application: APPLICATION.read(frame, findings),
    summary: nslds.summary.read(frame, findings),
    overpayments: OVERPAYMENT_ROWS.map(({ program, layout }) => ({
      program,
      ...layout.read(frame, findings),
    })),
    pell: rows(nslds.pell),
    teach: rows(nslds.teach),
    loans: rows(nslds.loans),
  };
}

export function alignmentFindings({ nslds }: IsirVersion, frame: Frame): Finding[] {
  const layouts: { fields: Fields }[] = [nslds.summary, ...nslds.pell, ...nslds.teach, ...nslds.loans];
  const inDollars = layouts.some(({ fields }) =>
    Object.values(fields).some(({ start, end, codec }) => {
      const raw = codec === wideFigure || codec === wideAmount ? frame.text.slice(start - 1, end) : "";
      return isLeftAligned(raw) && Number(raw) !== 0;
    }),
  );
  const message =
    "The NSLDS amounts are left-aligned, so they were read as dollars. The layout calls for right-aligned cents; check one against NSLDS.";
  return inDollars ? [finding("local-amounts-in-dollars", "nslds", message)] : [];
}

/** One ISIR line, for the demo and for tests. Fields that AidLedger does not keep are left blank. */
export function writeIsir(version: IsirVersion, isir: IsirToWrite): string {
  const { nslds, yearIndicator, versionFlag } = version;
  const line = Buffer.alloc(version.length, " ");
  APPLICATION.writeInto(line, { ...isir.application, yearIndicator });
  nslds.summary.writeInto(line, { ...isir.summary, versionFlag });
  for (const { program, layout } of OVERPAYMENT_ROWS) {
    layout.writeInto(line, isir.overpayments?.find((each) => each.program === program) ?? {});
  }
  const rows = <F extends Fields>(layouts: Layout<F>[], records: Writable<F>[] = []): void => {
    records.forEach((record, place) => layouts[place]?.writeInto(line, { ...record, row: `0${place + 1}` }));
  };
  rows(nslds.pell, isir.pell);
  rows(nslds.teach, isir.teach);
  rows(nslds.loans, isir.loans);
  return line.toString("latin1");
}
