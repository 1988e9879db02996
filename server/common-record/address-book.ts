import { isDeepStrictEqual } from "node:util";
import { and } from "drizzle-orm";
import { among, particulars, type Reader, type Transaction, unindexed } from "@/db";
import { NO_PARTICULARS, type Particulars } from "@/rules/common-record/particulars";
import { ByStudent } from "../awards";
import type { Context } from "../platform";
import type { Person } from "../students";

export type AddressRow = Pick<typeof particulars.$inferSelect, "id" | "studentId" | "borrowerKey" | "facts">;

/** The addresses, codes and programs that a school has given for some students and their parents. */
export class AddressBook {
  private readonly added: AddressRow[] = [];

  private constructor(
    private readonly context: Context,
    private readonly rows: ByStudent<AddressRow>,
  ) {}

  /** `unsaved` is what a preview's earlier batches would have added. */
  static async gather(
    reader: Reader,
    context: Context,
    studentIds: readonly number[],
    unsaved: readonly AddressRow[] = [],
  ): Promise<AddressBook> {
    const { id, studentId, borrowerKey, facts, schoolId } = particulars;
    const rows = await reader
      .select({ id, studentId, borrowerKey, facts })
      .from(particulars)
      .where(and(among(studentId, studentIds), unindexed(schoolId, context.school.id)))
      .orderBy(id);
    return new AddressBook(context, new ByStudent([...rows, ...unsaved]));
  }

  /** `borrowerKey` is null for the student's own. */
  of(person: Person, borrowerKey: string | null): Particulars {
    const rows = this.rows.of(person).filter((each) => each.borrowerKey === borrowerKey);
    return rows.sort((a, b) => a.id - b.id).at(-1)?.facts ?? NO_PARTICULARS;
  }

  /** Gives whether that changed anything. */
  set(person: Person, borrowerKey: string | null, given: Partial<Particulars>): boolean {
    const before = this.of(person, borrowerKey);
    const facts = { ...before, ...given };
    if (isDeepStrictEqual(before, facts)) return false;
    const row = { id: Number.MAX_SAFE_INTEGER, studentId: person[0].student.id, borrowerKey, facts };
    this.rows.add(row);
    this.added.push(row);
    return true;
  }

  addedFor([{ student }]: Person): AddressRow[] {
    return this.added.filter(({ studentId }) => studentId === student.id);
  }

  async save(tx: Transaction, fileId: number | null = null): Promise<void> {
    const { school, clock, actor } = this.context;
    const recorded = { schoolId: school.id, recordedAt: clock.now(), userId: actor.userId, fileId };
    await tx.insertMany(
      particulars,
      this.added.map(({ id, ...row }) => ({ ...row, ...recorded })),
    );
  }
}
