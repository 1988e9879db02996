import { type Reader, type Transaction, workStudy, workStudyTrips, workStudyVersions } from "@/db";
import type { EarningsSetting } from "@/rules/edits/work-study";
import type { AwardYear } from "@/rules/values/award-year";
import { nameKey } from "@/rules/values/names";
import {
  type Earnings,
  type EarningsAct,
  type EarningsFacts,
  type EarningsPeriod,
  factsOf,
  samePeriod,
} from "@/rules/work-study/earnings";
import { type Rejection, reportingState } from "@/rules/work-study/reporting";
import { stampAt } from "../cod";
import { audit, type Context } from "../platform";
import { Caseload, type Cases, enteredBy, type Person, type StoredIdentifiers } from "../students";
import {
  type Earned,
  readEarned,
  readStudentIsirs,
  type StudentIsir,
  type Trip,
  type Version,
} from "./records";

function byStudent<Row extends { studentId: number }>(rows: readonly Row[]): Map<number, Row[]> {
  const grouped = new Map<number, Row[]>();
  for (const row of rows) grouped.set(row.studentId, [...(grouped.get(row.studentId) ?? []), row]);
  return grouped;
}

type Identified = Pick<Trip, "ssnSealed" | "birthDate" | "lastName">;

/** A person, and their records as a preview's earlier batches would have left them. */
export interface Remembered {
  person: Person;
  records: Earned[];
}

/** One school's work-study for the students whom a form, a batch or a document touches. It decides in memory, so a preview and a load decide alike. */
export class EarningsBook {
  private records = new Map<number, Earned[]>();
  private isirs = new Map<number, StudentIsir[]>();
  private readonly fresh = new Set<Earned>();
  private readonly changed = new Set<Earned>();
  private readonly versions: Version[] = [];
  private readonly trips = new Set<Trip>();

  private constructor(
    private readonly context: Context,
    readonly caseload: Caseload,
    private readonly nextId: () => number | undefined,
    readonly fileId: number | null,
  ) {}

  /** The students stay locked until the transaction ends. `room` is the most records that may be entered. */
  static async open(
    tx: Transaction,
    context: Context,
    cases: Cases,
    room = 0,
    fileId: number | null = null,
  ): Promise<EarningsBook> {
    const caseload = await Caseload.open(tx, context, cases);
    const ids = await tx.reserveIds(workStudy, room);
    return new EarningsBook(context, caseload, () => ids.shift(), fileId).fill(tx);
  }

  /** For a preview, which is never saved. */
  static async read(
    context: Context,
    cases: Cases,
    earlier: readonly Remembered[],
    nextId: () => number,
  ): Promise<EarningsBook> {
    const people = earlier.map(({ person }) => person);
    const caseload = await Caseload.read(context.db.read, context, cases, people, nextId);
    const book = await new EarningsBook(context, caseload, nextId, null).fill(context.db.read);
    for (const [id, records] of byStudent(earlier.flatMap(({ records }) => records)))
      book.records.set(id, [...new Set(records)]);
    return book;
  }

  private async fill(reader: Reader): Promise<this> {
    const [schoolId, ids] = [this.context.school.id, this.caseload.studentIds];
    this.records = byStudent(await readEarned(reader, schoolId, ids));
    this.isirs = byStudent(await readStudentIsirs(reader, schoolId, ids));
    return this;
  }

  /** Whom a document names. It may lack the first name, so the SSN, birth date and last name will do too. */
  named(given: StoredIdentifiers): Person[] {
    const [exact, lastName] = [this.caseload.find(given), nameKey(given.lastName)];
    const others = this.caseload
      .withSsn(given.ssnHash)
      .filter(
        (person) =>
          person[0] !== exact?.[0] &&
          person.some(({ identities }) =>
            identities.some(
              (each) => each.birthDate === given.birthDate && nameKey(each.lastName) === lastName,
            ),
          ),
      );
    return exact ? [exact, ...others] : others;
  }

  of(person: Person | undefined): Earned[] {
    return person?.flatMap(({ student }) => this.records.get(student.id) ?? []) ?? [];
  }

  isirsOf(person: Person | undefined): StudentIsir[] {
    return person?.flatMap(({ student }) => this.isirs.get(student.id) ?? []) ?? [];
  }

  /** A merge can leave two records for one period. The one with earnings then speaks for it. */
  find(person: Person | undefined, period: EarningsPeriod): Earned | undefined {
    const same = this.of(person).filter((record) => samePeriod(record, period));
    return same.find(({ earnings }) => earnings > 0) ?? same[0];
  }

  settingFor(person: Person | undefined, isirYears: readonly AwardYear[]): EarningsSetting {
    const today = this.context.clock.today();
    return { today, isirYears, isirs: this.isirsOf(person), onFile: this.of(person) };
  }

  enter(person: Person, { calendarYear, awardYear, ...facts }: Earnings, saidAt?: string): Earned {
    const [id, studentId] = [this.nextId(), person[0].student.id];
    if (id === undefined) throw new Error("More earnings were entered than IDs were reserved for.");
    const record: Earned = {
      ...{ id, studentId, schoolId: this.context.school.id, calendarYear, awardYear, ...factsOf(facts) },
      ...{ version: 0, state: "nothing", versions: [], trips: [] },
    };
    this.records.set(studentId, [...(this.records.get(studentId) ?? []), record]);
    this.fresh.add(record);
    if (!person[0].links.some(({ schoolId }) => schoolId === record.schoolId)) this.caseload.claim(person);
    this.change(record, facts, "entered", { saidAt });
    return record;
  }

  change(
    record: Earned,
    facts: EarningsFacts,
    act: EarningsAct,
    about: { reason?: string | null; saidAt?: string | undefined } = {},
  ): void {
    const from = enteredBy(this.context, this.fileId);
    const { reason = null, saidAt = stampAt(from.recordedAt) } = about;
    const next = { ...factsOf(facts), version: record.version + 1 };
    const version = { ...next, recordId: record.id, act, reason, saidAt, ...from };
    Object.assign(record, next);
    record.versions.push(version);
    this.versions.push(version);
    this.restate(record);
  }

  /** Notes that the record, as it stands, is in a document. */
  send(record: Earned, fileId: number, { ssnSealed, birthDate, lastName }: Identified): Trip {
    const trip: Trip = {
      ...{ recordId: record.id, version: record.version, sentAt: this.context.clock.now(), fileId },
      ...{ ssnSealed, birthDate, lastName },
      ...{ result: null, rejections: [], answerFileId: null, answeredAt: null },
    };
    record.trips.push(trip);
    this.trips.add(trip);
    this.restate(record);
    return trip;
  }

  answer(record: Earned, trip: Trip, result: NonNullable<Trip["result"]>, rejections: Rejection[]): void {
    Object.assign(trip, {
      result,
      rejections,
      answerFileId: this.fileId,
      answeredAt: this.context.clock.now(),
    });
    this.trips.add(trip);
    this.restate(record);
  }

  /** The Department kept these identifiers, and not those that the trip carried. */
  keepIdentifiers(trip: Trip, { ssnSealed, birthDate, lastName }: Identified): void {
    Object.assign(trip, { ssnSealed, birthDate, lastName });
  }

  private restate(record: Earned): void {
    record.state = reportingState(record.versions, record.trips);
    if (!this.fresh.has(record)) this.changed.add(record);
  }

  async save(tx: Transaction): Promise<void> {
    await this.caseload.save(tx, false);
    const rowsOf = (records: Set<Earned>): (typeof workStudy.$inferSelect)[] =>
      [...records].map(({ versions, trips, ...row }) => row);
    await tx.insertMany(workStudy, rowsOf(this.fresh));
    await tx.updateMany(workStudy, rowsOf(this.changed));
    await tx.insertMany(workStudyVersions, this.versions);
    const trips = [...this.trips];
    await tx.insertMany(
      workStudyTrips,
      trips.filter(({ id }) => id === undefined),
    );
    await tx.updateMany(
      workStudyTrips,
      trips.flatMap(({ id, ...trip }) => (id === undefined ? [] : { id, ...trip })),
    );
    // A load audits each batch, and its versions name their file.
    if (this.fileId !== null) return;
    for (const { id: earningsId, studentId, version } of [...this.fresh, ...this.changed]) {
      if (!this.versions.some(({ recordId }) => recordId === earningsId)) continue;
      const event = version === 1 ? "earnings-entered" : "earnings-changed";
      await audit(tx, this.context, event, { studentId, earningsId, version });
    }
  }
}
