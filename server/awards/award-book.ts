import {
  among,
  awards,
  awardVersions,
  disbursements,
  prerequisites,
  type Reader,
  type Transaction,
} from "@/db";
import { type Award, type AwardProgram, paidOf } from "@/rules/awards/award";
import { factsOf } from "@/rules/awards/history";
import type { PrerequisiteFacts } from "@/rules/awards/prerequisites";
import type { AwardSetting } from "@/rules/awards/setting";
import type { CheckedAward } from "@/rules/edits/award";
import type { Finding } from "@/rules/edits/finding";
import { audit, type Context, type School } from "../platform";
import { Caseload, type Cases, enteredBy, type Person, queueRechecks } from "../students";
import { type AwardRow, Packages } from "./packages";
import { retrack } from "./tracking";

type Version = typeof awardVersions.$inferInsert;

export interface Done {
  act: Version["act"];
  warnings?: Finding[];
  reason?: string | null;
}

const ID_TYPES: Partial<Record<AwardProgram, string>> = {
  subsidized: "S",
  unsubsidized: "U",
  "parent-plus": "P",
  "grad-plus": "P",
  teach: "H",
};

/** The next award ID, without its SSN. A school that has given no loan code gets G and the five digits of its OPEID. */
function nextReference(
  { program, awardYear }: Award,
  { opeid, loanCode }: School,
  used: readonly (string | null)[],
): string | null {
  const type = ID_TYPES[program];
  if (!type) return null;
  const start = `${type}${String(awardYear).slice(2)}${program === "teach" ? opeid.slice(0, 6) : (loanCode ?? `G${opeid.slice(1, 6)}`)}`;
  const last = Math.max(
    0,
    ...used.map((each) => (each?.startsWith(start) ? Number(each.slice(start.length)) : 0)),
  );
  return start + String(last + 1).padStart(3, "0");
}

const EVENTS = {
  entered: "award-entered",
  changed: "award-changed",
  released: "disbursement-released",
  cancelled: "award-cancelled",
} as const;

/** The awards that one form, release or batch of rows changes. It decides in memory, and writes them together. */
export class AwardBook {
  private readonly versions: Version[] = [];
  private readonly changed = new Set<AwardRow>();
  private readonly fresh = new Set<AwardRow>();
  private readonly papers: (typeof prerequisites.$inferInsert)[] = [];

  private constructor(
    private readonly context: Context,
    readonly caseload: Caseload,
    readonly packages: Packages,
    private readonly nextId: () => number | undefined,
    /** Null for a form or a preview. */
    readonly fileId: number | null,
  ) {}

  private static gather(
    reader: Reader,
    context: Context,
    caseload: Caseload,
    { people = [], studentIds = [], ssnHashes = [] }: Cases,
  ): Promise<Packages> {
    const found = [
      ...studentIds.map((id) => caseload.withId(id)),
      ...people.map((each) => caseload.find(each)),
      ...ssnHashes.flatMap((hash) => caseload.withSsn(hash)),
    ];
    return Packages.gather(
      reader,
      context,
      found.filter((person) => person !== undefined),
    );
  }

  /** The students stay locked, so that two entries at one moment cannot both take the same room. `room` is the most awards to enter. */
  static async open(
    tx: Transaction,
    context: Context,
    cases: Cases,
    room = 0,
    fileId: number | null = null,
  ): Promise<AwardBook> {
    const caseload = await Caseload.open(tx, context, cases, { loans: room, grants: room });
    const ids = await tx.reserveIds(awards, room);
    return new AwardBook(
      context,
      caseload,
      await AwardBook.gather(tx, context, caseload, cases),
      () => ids.shift(),
      fileId,
    );
  }

  /** For a preview. `earlier` is what its earlier batches would have entered. */
  static async read(
    context: Context,
    cases: Cases,
    earlier: readonly { person: Person; rows: AwardRow[] }[],
    nextId: () => number,
  ): Promise<AwardBook> {
    const { read } = context.db;
    const caseload = await Caseload.read(
      read,
      context,
      cases,
      earlier.map(({ person }) => person),
      nextId,
    );
    const packages = await AwardBook.gather(read, context, caseload, cases);
    for (const row of earlier.flatMap(({ rows }) => rows))
      packages.awards.replace(row, ({ id }) => id === row.id);
    return new AwardBook(context, caseload, packages, nextId, null);
  }

  enter(
    person: Person,
    award: Award,
    setting: AwardSetting,
    given: Omit<Done, "act"> &
      Pick<CheckedAward, "twin"> & { borrowerSsn: string | null; formKey: string | null },
  ): AwardRow {
    const [{ school, vault }, id, { twin, borrowerSsn, formKey, ...done }] = [
      this.context,
      this.nextId(),
      given,
    ];
    if (id === undefined) throw new Error("More awards were entered than IDs were reserved for.");
    const { loans, grants } = setting.position.history;
    const used = [...this.packages.awards.of(person), ...loans, ...grants].map(({ reference }) => reference);
    const records = award.loan ? loans : grants;
    const row: AwardRow = {
      id,
      // A record that files brought stays with the student whom they brought it for.
      studentId:
        (twin && records.find(({ recordId }) => recordId === twin.recordId)?.studentId) ??
        person[0].student.id,
      schoolId: school.id,
      schoolCode: school.opeid,
      program: award.program,
      awardYear: award.awardYear,
      reference: setting.reference ?? twin?.reference ?? nextReference(award, school, used),
      recordId: twin?.recordId ?? null,
      borrowerSsnSealed: award.borrower && borrowerSsn && vault.seal(borrowerSsn),
      formKey,
      version: 0,
      facts: award,
      amount: 0,
      paid: 0,
      recheck: true,
      unposted: false,
    };
    this.packages.awards.add(row);
    this.fresh.add(row);
    this.revise(person, row, award, setting, { act: "entered", ...done });
    return row;
  }

  /** Adds a version, to the award and to the aid history. */
  revise(
    person: Person,
    row: AwardRow,
    award: Award,
    { plusDenied }: AwardSetting,
    { act, warnings = [], reason = null }: Done,
  ): void {
    const { context, fileId } = this;
    const facts = factsOf(award, { opeid: context.school.opeid, reference: row.reference, plusDenied });
    if (facts)
      row.recordId = this.caseload.recordAid(person, facts, {
        recordId: row.recordId,
        studentId: row.studentId,
        fileId,
      });
    this.caseload.touch(person);
    Object.assign(row, {
      facts: award,
      version: row.version + 1,
      amount: award.amount,
      paid: paidOf(award),
      recheck: true,
      unposted: row.unposted || row.paid > 0 || paidOf(award) > 0,
    });
    this.changed.add(row);
    this.versions.push({
      awardId: row.id,
      version: row.version,
      ...enteredBy(context, fileId),
      act,
      facts: award,
      warnings,
      reason,
    });
  }

  /** Records a note, counseling or decision that a file tells of. */
  recordPaper(person: Person, facts: PrerequisiteFacts): void {
    const { school, actor, clock } = this.context;
    const row = { studentId: person[0].student.id, facts, recordedOn: clock.today() };
    this.packages.prerequisites.add({ ...row, id: 0 });
    this.papers.push({ ...row, schoolId: school.id, recordedAt: clock.now(), userId: actor.userId });
    this.caseload.touch(person);
  }

  async save(tx: Transaction): Promise<void> {
    const [{ context, fileId }, rows] = [this, [...this.changed]];
    if (rows.length + this.papers.length === 0) return;
    await this.caseload.save(tx, true);
    await tx.insertMany(prerequisites, this.papers);
    const stored = (wanted: boolean): (typeof awards.$inferSelect)[] =>
      rows.filter((row) => this.fresh.has(row) === wanted).map(({ schoolCode, ...row }) => row);
    await tx.insertMany(awards, stored(true));
    await tx.updateMany(awards, stored(false));
    await tx.insertMany(awardVersions, this.versions);
    await tx.delete(disbursements).where(
      among(
        disbursements.awardId,
        stored(false).map(({ id }) => id),
      ),
    );
    await tx.insertMany(
      disbursements,
      rows.flatMap(({ id: awardId, schoolId, facts }) =>
        facts.disbursements.map(({ number, sequence, state, date, gross, net }) => ({
          awardId,
          number,
          schoolId,
          sequence,
          state,
          date,
          gross,
          net,
        })),
      ),
    );
    await retrack(
      tx,
      context,
      rows.map((row) => ({ id: row.id, facts: row.facts, isNew: this.fresh.has(row) })),
    );
    // A load audits each batch, and its versions name their file.
    if (fileId !== null) return;
    for (const { awardId, version, act } of this.versions)
      await audit(tx, context, EVENTS[act], {
        studentId: rows.find(({ id }) => id === awardId)?.studentId ?? 0,
        awardId,
        version,
      });
    await queueRechecks(tx, context);
  }
}
