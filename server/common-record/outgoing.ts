import { and, eq } from "drizzle-orm";
import { among, awardVersions, type Reader } from "@/db";
import type { AwardSetting } from "@/rules/awards/setting";
import { addressOn } from "@/rules/common-record/particulars";
import { type AwardReport, reportOf } from "@/rules/common-record/report";
import { nextReport, standingOf } from "@/rules/common-record/standing";
import { carried, type IdentityPlace, type Tracking, trackingOf } from "@/rules/common-record/tracking";
import { versionFor } from "@/rules/common-record/versions";
import { finding } from "@/rules/edits/catalogue";
import type { Finding } from "@/rules/edits/finding";
import type { ReportSetting } from "@/rules/edits/report";
import { checkAlone } from "@/rules/edits/reported-award";
import { noVersionFinding, sendingFindings } from "@/rules/edits/sending";
import { currentPrograms } from "@/rules/enrollment/enrollment";
import type { Day } from "@/rules/values/day";
import { cipSetting } from "../academics";
import type { AwardRow, Packages } from "../awards";
import { commonRecord } from "../formats";
import { verificationStatusOf } from "../pell";
import type { Context } from "../platform";
import { identityOf, numberedLink, type Person } from "../students";
import { AddressBook } from "./address-book";
import { typeOf } from "./named";
import { Tracker } from "./tracker";

/** One award, as the next document would carry it. */
export interface Due {
  row: AwardRow;
  report: AwardReport;
  outgoing: commonRecord.OutgoingAward;
  student: commonRecord.OutgoingPerson;
  /** The cancelled Pell whose record at the Department it takes over, and what that holds. */
  replaces: { row: AwardRow; report: AwardReport } | null;
  /** An error holds it back. */
  findings: Finding[];
}

const CITIZENSHIP_CODES = { citizen: "1", "eligible-noncitizen": "2", ineligible: "3" };

export function presentIdentity([kept]: Person): IdentityPlace {
  const now = identityOf(kept);
  return { studentId: kept.student.id, place: now ? kept.identities.indexOf(now) : 0 };
}

/** Works out what some students' awards would be sent as. The page and the batch both ask it, so they agree. */
export class Outgoing {
  private constructor(
    private readonly context: Context,
    private readonly packages: Packages,
    readonly tracker: Tracker,
    readonly addresses: AddressBook,
    private readonly createdOn: ReadonlyMap<number, Day>,
    private readonly hasCip: ReportSetting["hasCip"],
  ) {}

  static async gather(
    reader: Reader,
    context: Context,
    packages: Packages,
    people: readonly Person[],
  ): Promise<Outgoing> {
    const rows = people.flatMap((person) => packages.rowsOf(person));
    const { awardId, version, effectiveOn } = awardVersions;
    const first = await reader
      .select({ awardId, effectiveOn })
      .from(awardVersions)
      .where(
        and(
          among(
            awardId,
            rows.map(({ id }) => id),
          ),
          eq(version, 1),
        ),
      );
    return new Outgoing(
      context,
      packages,
      await Tracker.gather(reader, context, rows),
      await AddressBook.gather(
        reader,
        context,
        people.flat().map(({ student }) => student.id),
      ),
      new Map(first.map((each) => [each.awardId, each.effectiveOn])),
      await cipSetting(reader, context.school.id),
    );
  }

  private identifiers(
    person: Person,
    given: IdentityPlace | null | undefined,
  ): commonRecord.OutgoingPerson["index"] {
    const dossier = person.find(({ student }) => student.id === given?.studentId);
    const { ssnSealed, birthDate, firstName, lastName } =
      dossier?.identities[given?.place ?? 0] ?? person[0].student;
    // The index needs a last name, so an only name goes there.
    return { ssn: this.context.vault.open(ssnSealed), birthDate, lastName: lastName || firstName };
  }

  /** The index repeats what the Department last took, and anything changed since goes beside it. */
  private student(person: Person, { isir }: AwardSetting): commonRecord.OutgoingPerson {
    const [{ student }, { tracker }] = [person[0], this];
    const sentAt = (row: AwardRow): string =>
      tracker.of(row).findLast(({ exchange }) => exchange.kind === "sent")?.at ?? "";
    const held = this.packages
      .rowsOf(person)
      .sort((a, b) => sentAt(a).localeCompare(sentAt(b)))
      .flatMap((row) => tracker.tracking(row).identity ?? [])
      .at(-1);
    return {
      ...student,
      ...this.identifiers(person, null),
      firstName: student.lastName ? student.firstName : "",
      index: this.identifiers(person, held),
      address: this.addresses.of(person, null).address ?? addressOn(isir),
      studentNumber: numberedLink(person, this.context.school.id)?.studentNumber ?? null,
      citizenship: null,
      inDefault: null,
    };
  }

  private borrower(
    person: Person,
    { facts: { borrower }, borrowerSsnSealed, program }: AwardRow,
    student: commonRecord.OutgoingPerson,
  ): commonRecord.OutgoingPerson | null {
    if (program === "grad-plus") return { ...student, index: student, studentNumber: null };
    if (!borrower || !borrowerSsnSealed) return null;
    const { key, birthDate, inDefault, citizenship } = borrower;
    const [firstName, lastName] = borrower.lastName
      ? [borrower.firstName, borrower.lastName]
      : ["", borrower.firstName];
    const index = { ssn: this.context.vault.open(borrowerSsnSealed), birthDate, lastName };
    const { address } = this.addresses.of(person, key);
    return {
      ...index,
      index,
      firstName,
      middleName: "",
      suffix: "",
      address,
      studentNumber: null,
      inDefault,
      citizenship: CITIZENSHIP_CODES[citizenship],
    };
  }

  private replaced(person: Person, row: AwardRow): Due["replaces"] {
    if (row.program !== "pell" || row.amount === 0 || this.tracker.tracking(row).expected) return null;
    for (const other of this.packages.rowsOf(person).toReversed()) {
      if (other.program !== "pell" || other.awardYear !== row.awardYear || other.amount > 0) continue;
      const { expected, replaced } = this.tracker.tracking(other);
      if (expected && !replaced) return { row: other, report: expected };
    }
    return null;
  }

  private findings(
    { row, outgoing, student }: Pick<Due, "row" | "outgoing" | "student">,
    setting: AwardSetting,
    { expected }: Tracking,
  ): Finding[] {
    const version = versionFor(row.awardYear);
    if (!version) return [noVersionFinding(row.awardYear)];
    const node = commonRecord.studentElement(student, [outgoing], { version, limitFlag: false });
    const { today, added, defaults } = setting;
    // What is written is read back, so that it meets the very edits that would answer it.
    const read = commonRecord.awardsOf(node).flatMap((each) =>
      checkAlone(commonRecord.awardIn(each, node), {
        today,
        added,
        reimbursement: defaults.reimbursement,
        hasCip: this.hasCip,
      }),
    );
    return [
      ...sendingFindings(row.facts, setting, {
        heldAmount: expected?.amount ?? null,
        hasAddress: (outgoing.borrower ?? student).address !== null,
        hasProgram: outgoing.programs.length > 0,
        hasEligibilityCode: outgoing.eligibilityCode !== null,
      }),
      ...(row.amount === 0 ? [] : read.map(({ number, ...found }) => found)),
      ...commonRecord.layoutFaults(node, version).map((fault) => finding("cod-210", "record", fault)),
    ];
  }

  /** Null if the Department has the award as it stands, or never takes its kind. */
  due(person: Person, row: AwardRow): Due | null {
    const [
      {
        tracker,
        context: { school, clock },
      },
      type,
      ours,
    ] = [this, typeOf(row), reportOf(row.facts)];
    if (!type || !standingOf(ours, tracker.tracking(row), [], clock.today()).toSend) return null;
    const replaces = this.replaced(person, row);
    const assumed = replaces ? [tracker.next(row, { kind: "assumed", report: replaces.report })] : [];
    const tracking = trackingOf([...tracker.of(row), ...assumed]);
    const [report, setting] = [
      nextReport(ours, tracking),
      this.packages.settingFor(person, row.awardYear, row),
    ];
    const [student, own, { enrollment }] = [
      this.student(person, setting),
      this.addresses.of(person, null),
      setting,
    ];
    const certified = enrollment ? currentPrograms(enrollment) : [];
    const outgoing: commonRecord.OutgoingAward = {
      type,
      award: row.facts,
      report: carried(report),
      // An award's ID never changes, so it keeps the SSN that it first went with.
      awardId: row.reference && this.identifiers(person, tracking.firstIdentity).ssn + row.reference,
      createdOn: this.createdOn.get(row.id) ?? setting.today,
      eligibilityCode: own.eligibilityCode ?? school.eligibilityCode,
      verification: ({ N: null, A: "V", W: "W" } as const)[
        verificationStatusOf(person, school.id, row.awardYear)
      ],
      plusDenied: setting.plusDenied,
      borrower: this.borrower(person, row, student),
      location: enrollment?.location ?? school.opeid,
      programs: certified.length > 0 ? certified : own.program ? [own.program] : [],
    };
    return {
      row,
      report,
      outgoing,
      student,
      replaces,
      findings: this.findings({ row, outgoing, student }, setting, tracking),
    };
  }
}
