import { and, count, eq, isNull, sql } from "drizzle-orm";
import { among, type LINE_SOURCES, type Reader, reconciliationLines, type Transaction } from "@/db";
import { bookKey } from "@/rules/cash/book";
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
import { listName } from "@/rules/values/names";
import { maskSsn } from "@/rules/values/ssn";
import type { TableEntry } from "../formats";
import type { Context, Intake, Outcome } from "../platform";
import { Caseload, type Person, storedIdentifiers } from "../students";
import { closedThrough, lockCash, recordedBy } from "./books";
import { type Sought, Whose } from "./whose";

export type LineSource = (typeof LINE_SOURCES)[number];
type Said = SaidLine & { person?: Identifiers; named?: Named };

const CHECKS: Record<LineSource, (cell: Cell, today: Day) => Checked<Said | null>> = {
  "student-accounts": checkPosting,
  "loan-detail": checkLoanDetail,
  "cash-detail": checkCashDetail,
};

interface Row {
  said: Said;
  sought: Sought | null;
  findings: Finding[];
  studentId: number | null;
  isNew: boolean;
}

const UNKNOWN = finding(
  "local-unknown-student",
  "ssn",
  "This is none of the school's students. The line is kept, and is an exception until they are found.",
);

const rejected = (findings: Finding[]): Outcome => ({ changed: 0, rejected: true, isNew: false, findings });

/** Takes in the business office's postings, or the Department's detail, from a file or a form. */
export class LineTaker {
  /** How often this file has given each row. Two loans can be posted just alike, so only a file's own repeats add up. */
  private readonly times = new Map<string, number>();
  private readonly previewed = new Map<string, Person>();
  private lastId = 0;

  constructor(
    private readonly context: Context,
    private readonly source: LineSource,
  ) {}

  read(cell: Cell): Row | Outcome {
    const { value: said, findings } = CHECKS[this.source](cell, this.context.clock.today());
    if (!said) return rejected(findings);
    const named = said.named ?? (said.person && { ...said.person, ssnLast4: said.person.ssn.slice(5) });
    const sought = named ? { ...named, ssnHash: named.ssn && this.context.vault.hash(named.ssn) } : null;
    return { said, sought, findings, studentId: null, isNew: false };
  }

  /** A posting for someone new makes a student. The Department's detail says too little for that. */
  private async identify(
    reader: Reader,
    rows: readonly Row[],
    tx: Transaction | null,
    fileId: number | null,
  ): Promise<void> {
    const { context, previewed } = this;
    const whose = await Whose.gather(
      reader,
      context,
      rows.flatMap(({ sought }) => sought ?? []),
    );
    for (const row of rows)
      row.studentId =
        (row.sought && (row.said.person ? whose.exactly(row.sought) : whose.likely(row.sought))) ?? null;
    const strangers = rows.flatMap((row) =>
      row.said.person && !row.studentId
        ? { row, identifiers: storedIdentifiers(context.vault, row.said.person) }
        : [],
    );
    if (strangers.length === 0) return;
    const people = strangers.map(({ identifiers }) => identifiers);
    const earlier = [...new Set(people.map(({ ssnHash }) => previewed.get(ssnHash)))].filter(
      (each) => each !== undefined,
    );
    const caseload = tx
      ? await Caseload.open(tx, context, { people })
      : await Caseload.read(reader, context, { people }, earlier, () => --this.lastId);
    for (const { row, identifiers } of strangers) {
      const { person, findings, isNew } = caseload.findOrCreate(identifiers, fileId);
      caseload.claim(person);
      if (!tx && isNew) previewed.set(identifiers.ssnHash, person);
      Object.assign(row, {
        studentId: person[0].student.id,
        isNew,
        findings: [...row.findings, ...findings],
      });
    }
    if (tx) await caseload.save(tx, false);
  }

  private digestOf({ said, sought, studentId }: Row): string {
    const { program, awardYear, month, date, kind, amount, reference, number, unbooked } = said;
    const who = sought?.ssnHash ?? studentId ?? (sought && listName(sought) + sought.ssnLast4);
    const { vault, school } = this.context;
    return vault.hash(
      [
        school.id,
        this.source,
        program,
        awardYear,
        month,
        date,
        kind,
        amount,
        reference,
        number,
        unbooked,
        who,
      ].join("|"),
    );
  }

  private async closedMonths(reader: Reader, rows: readonly Row[]): Promise<(row: Row) => Finding[]> {
    const closed = new Map<string, Month | null>();
    for (const [key, book] of new Map(rows.map(({ said }) => [bookKey(said), said])))
      closed.set(key, await closedThrough(reader, this.context, book));
    const [field, step] =
      this.source === "student-accounts"
        ? ["date", "Post the correction in an open month, or clear its exception with a note."]
        : ["statement_month", "Its figures cannot change."];
    return ({ said }) => closedFindings(said, field, said.month, closed.get(bookKey(said)) ?? null, step);
  }

  /** With no `tx` it only tries them. */
  async take(
    given: readonly (Row | Outcome)[],
    tx: Transaction | null,
    fileId: number | null,
  ): Promise<Outcome[]> {
    const [{ context, source, times }, reader] = [this, tx ?? this.context.db.read];
    const rows = given.filter((row) => "said" in row);
    // A row in a closed month makes no student. The months are read again below, under the lock.
    const closedBefore = await this.closedMonths(reader, rows);
    await this.identify(
      reader,
      rows.filter((row) => !row.said.person || closedBefore(row).length === 0),
      tx,
      fileId,
    );
    if (tx) await lockCash(tx, context);
    const closedIn = await this.closedMonths(reader, rows);
    const digests = new Map(rows.map((row) => [row, this.digestOf(row)]));
    const { digest, withdrawnAt } = reconciliationLines;
    const own = sql`count(case when ${eq(reconciliationLines.fileId, fileId ?? 0)} then 1 end)`.mapWith(
      Number,
    );
    const kept = await reader
      .select({ digest, all: count(), own })
      .from(reconciliationLines)
      .where(and(among(digest, [...digests.values()]), isNull(withdrawnAt)))
      .groupBy(digest);
    const [onFile, lines] = [
      new Map(kept.map((each) => [each.digest, each])),
      [] as (typeof reconciliationLines.$inferInsert)[],
    ];
    const outcomes = given.map((row): Outcome => {
      if (!("said" in row)) return row;
      const [
        {
          said: { person, named, ...line },
          sought,
          studentId,
          isNew,
          findings,
        },
        key,
      ] = [row, digests.get(row) ?? ""];
      // A load that was cut off has forgotten `times`, but its lines name it.
      const time = (times.get(key) ?? onFile.get(key)?.own ?? 0) + 1;
      times.set(key, time);
      if (time <= (onFile.get(key)?.all ?? 0)) return { changed: 0, isNew: false, findings: [] };
      const closed = closedIn(row);
      if (closed.length > 0) return rejected(closed);
      const stranger = studentId === null ? sought : null;
      const who = stranger && [listName(stranger), maskSsn(stranger.ssnLast4)].filter(Boolean).join(" ");
      lines.push({
        ...line,
        source,
        digest: key,
        studentId,
        who,
        ssnHash: stranger?.ssnHash ?? null,
        ...recordedBy(context, fileId),
      });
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
