import { and, isNull } from "drizzle-orm";
import { among, type LINE_SOURCES, type Reader, reconciliationLines, type Transaction } from "@/db";
import { type Book, bookKey } from "@/rules/cash/book";
import { landingMonth } from "@/rules/cash/ledger";
import { closedFindings } from "@/rules/edits/cash";
import {
  type Cell,
  checkCashDetail,
  checkLoanDetail,
  checkPosting,
  type Named,
  type SaidLine,
} from "@/rules/edits/cash-lines";
import { finding } from "@/rules/edits/catalogue";
import type { Checked, Finding } from "@/rules/edits/finding";
import type { Identifiers } from "@/rules/edits/identity";
import type { Day } from "@/rules/values/day";
import type { Month } from "@/rules/values/month";
import type { TableEntry } from "../formats";
import type { Context, Intake, Outcome } from "../platform";
import { closedThrough, lockCash, recordedBy } from "./books";
import { type AboutSomeone, LineStudents } from "./line-students";
import { ssnMasker } from "./references";

export type LineSource = (typeof LINE_SOURCES)[number];

const CHECKS: Record<
  LineSource,
  (cell: Cell, today: Day) => Checked<(SaidLine & { person?: Identifiers; named?: Named }) | null>
> = {
  "student-accounts": checkPosting,
  "loan-detail": checkLoanDetail,
  "cash-detail": checkCashDetail,
};

type Row = AboutSomeone & { line: SaidLine; digest: string };
type Kept = Pick<typeof reconciliationLines.$inferSelect, "id" | "reference" | "number">;

const UNKNOWN = finding(
  "local-unknown-student",
  "ssn",
  "This is none of the school's students. The line is kept, and is an exception until they are found.",
);

const rejected = (findings: Finding[]): Outcome => ({ changed: 0, rejected: true, isNew: false, findings });

const isSame = (a: SaidLine, b: Kept): boolean => a.reference === b.reference && a.number === b.number;

/** One may give an award ID or a number that the other leaves out. */
function mayBeSame(a: SaidLine, b: Kept): boolean {
  const [one, other] = [a.reference ?? "", b.reference ?? ""];
  return (
    (one.startsWith(other) || other.startsWith(one)) && (a.number ?? b.number) === (b.number ?? a.number)
  );
}

/** Takes in the business office's postings, or the Department's detail, from a file or a form. */
export class LineTaker {
  /** Two loans can be posted just alike, so a line on file answers for only one row of a file. */
  private readonly repeated = new Set<number>();
  private readonly students: LineStudents;

  constructor(
    private readonly context: Context,
    private readonly source: LineSource,
  ) {
    this.students = new LineStudents(context);
  }

  read(cell: Cell): Row | Outcome {
    const [{ vault, school, clock }, { source }] = [this.context, this];
    const { value, findings } = CHECKS[source](cell, clock.today());
    if (!value) return rejected(findings);
    const { person = null, named, ...line } = value;
    const who = named ?? (person && { ...person, ssnLast4: person.ssn.slice(5) });
    const sought = who && {
      ssnHash: who.ssn && vault.hash(who.ssn),
      ssnLast4: who.ssnLast4,
      firstName: who.firstName,
      lastName: who.lastName,
      birthDate: who.birthDate,
    };
    const whose = sought?.ssnHash ?? [sought?.ssnLast4, sought?.birthDate].join();
    const digest = vault.hash(
      [
        school.id,
        source,
        bookKey(line),
        line.month,
        line.date,
        line.kind,
        line.amount,
        line.unbooked,
        whose,
      ].join(),
    );
    return { line, digest, person, sought, findings, studentId: null, isNew: false };
  }

  private async closedMonths(reader: Reader, rows: readonly Row[]): Promise<(book: Book) => Month | null> {
    const closed = new Map<string, Month | null>();
    for (const [key, book] of new Map(rows.map(({ line }) => [bookKey(line), line])))
      closed.set(key, await closedThrough(reader, this.context, book));
    return (book) => closed.get(bookKey(book)) ?? null;
  }

  /** A posting that is typed in may come late, and lands in the open month. */
  private tooLate({ line }: Row, closed: Month | null, typed: boolean): Finding[] {
    if (this.source !== "student-accounts")
      return closedFindings(line, "statement_month", line.month, closed, "Its figures cannot change.");
    return typed
      ? []
      : closedFindings(line, "date", line.month, closed, "It can be typed in on the open month's page.");
  }

  /** The rows that are on file from elsewhere. */
  private async repeats(reader: Reader, rows: readonly Row[], fileId: number | null): Promise<Set<Row>> {
    const { id, digest, reference, number, withdrawnAt } = reconciliationLines;
    const [onFile, found] = [new Map<string, Kept[]>(), new Set<Row>()];
    const kept = await reader
      .select({ id, digest, reference, number, fileId: reconciliationLines.fileId })
      .from(reconciliationLines)
      .where(
        and(
          among(
            digest,
            rows.map((row) => row.digest),
          ),
          isNull(withdrawnAt),
        ),
      );
    for (const line of kept)
      if (fileId === null || line.fileId !== fileId)
        onFile.set(line.digest, [...(onFile.get(line.digest) ?? []), line]);
    for (const test of [isSame, mayBeSame])
      for (const row of rows) {
        const twin =
          !found.has(row) &&
          onFile.get(row.digest)?.find((each) => !this.repeated.has(each.id) && test(row.line, each));
        if (twin && this.repeated.add(twin.id)) found.add(row);
      }
    return found;
  }

  /** With no `tx` it only tries them, and with no `fileId` they are typed. */
  async take(
    given: readonly (Row | Outcome)[],
    tx: Transaction | null,
    fileId: number | null,
  ): Promise<Outcome[]> {
    const [{ context, source }, reader, typed] = [
      this,
      tx ?? this.context.db.read,
      tx !== null && fileId === null,
    ];
    const rows = given.filter((row) => "line" in row);
    // A row in a closed month makes no student. The months are read again below, under the lock.
    const before = await this.closedMonths(reader, rows);
    await this.students.identify(
      reader,
      rows.filter((row) => this.tooLate(row, before(row.line), typed).length === 0),
      tx,
      fileId,
    );
    const masked = await ssnMasker(
      reader,
      context,
      source === "cash-detail" ? rows.map(({ line }) => line.reference) : [],
    );
    if (source === "cash-detail") for (const { line } of rows) line.reference = masked(line.reference);
    if (tx) await lockCash(tx, context);
    const [closed, repeats] = [
      await this.closedMonths(reader, rows),
      await this.repeats(reader, rows, fileId),
    ];
    const lines: (typeof reconciliationLines.$inferInsert)[] = [];
    const outcomes = given.map((row): Outcome => {
      if (!("line" in row)) return row;
      if (repeats.has(row)) return { changed: 0, isNew: false, findings: [] };
      const { line, digest, sought, studentId, isNew, findings } = row;
      const late = this.tooLate(row, closed(line), typed);
      if (late.length > 0) return rejected(late);
      const [stranger, month] = [
        studentId === null ? sought : null,
        row.person ? landingMonth(line.date, closed(line)) : line.month,
      ];
      lines.push({ ...line, month, source, digest, studentId, stranger, ...recordedBy(context, fileId) });
      return { changed: 1, isNew, findings: stranger ? [...findings, UNKNOWN] : findings };
    });
    await tx?.insertMany(reconciliationLines, lines);
    return outcomes;
  }
}

export function lineIntake(context: Context, source: LineSource): Intake<TableEntry> {
  const taker = new LineTaker(context, source);
  return {
    atATime: 1000,
    prepare(entries) {
      const rows = entries.map(({ cells, rejected: unread }) =>
        unread > 0 ? rejected([]) : taker.read((column) => cells[column] ?? ""),
      );
      return {
        load: (tx, fileId) => taker.take(rows, tx, fileId),
        preview: () => taker.take(rows, null, null),
      };
    },
  };
}
