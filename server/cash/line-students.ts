import type { Reader, Transaction } from "@/db";
import type { Sought } from "@/rules/cash/sought";
import type { Finding } from "@/rules/edits/finding";
import type { Identifiers } from "@/rules/edits/identity";
import type { Context } from "../platform";
import { Caseload, type Person, storedIdentifiers } from "../students";
import { Whose } from "./whose";

export interface AboutSomeone {
  sought: Sought | null;
  /** Given for a posting. The Department's detail says too little to make a student. */
  person: Identifiers | null;
  studentId: number | null;
  isNew: boolean;
  findings: Finding[];
}

/** Finds the student of each line of a file, and makes one for a posting to someone new. */
export class LineStudents {
  /** The database does not learn of those whom a preview would make. */
  private readonly previewed = new Map<string, Person>();
  private lastId = 0;

  constructor(private readonly context: Context) {}

  async identify(
    reader: Reader,
    rows: readonly AboutSomeone[],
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
        (row.sought && (row.person ? whose.exactly(row.sought) : whose.likely(row.sought))) ?? null;
    const strangers = rows.flatMap((row) =>
      row.person && !row.studentId ? { row, identifiers: storedIdentifiers(context.vault, row.person) } : [],
    );
    if (strangers.length === 0) return;
    const people = strangers.map(({ identifiers }) => identifiers);
    const earlier = [...new Set(people.map(({ ssnHash }) => previewed.get(ssnHash)))].filter(
      (each) => !!each,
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
}
