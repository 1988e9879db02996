import type { AwardProgram } from "@/rules/awards/award";
import type { PrerequisiteKind } from "@/rules/awards/prerequisites";
import { BLANK_PAYMENT, type TypedAward } from "@/rules/awards/typed";
import { EARLIEST_PAYMENT_DAYS, FIRST_YEAR_DELAY_DAYS } from "@/rules/parameters/disbursing";
import { type AwardYear, awardYearOf, formatAwardYear } from "@/rules/values/award-year";
import { addDays, type Day, daysBetween } from "@/rules/values/day";
import { adjustDisbursement, cancelAward, readAward, recordPrerequisite, saveAward } from "../awards";
import { writeCommonRecord } from "../common-record";
import { searchStudents } from "../students";
import { informStudent } from "../transfers";
import { canAward, fallOf, lateTerms, lateYear, payDaysOf, springOf } from "./award-calendar";
import { applicant, LATE, NEWCOMERS, READY } from "./award-cast";
import { paperworkFor, recordPaperwork, releaseThrough } from "./award-office";
import { parentOf } from "./award-packages";
import { isirLine } from "./federal-files";
import { fullYear, LARKFIELD, type Life, TAMARACK } from "./life";
import type { Stage } from "./stage";

type Given = Partial<TypedAward> & { reason?: string };

/** The aid office at work on its late applicants, in the last three days. */
class LateDesk {
  readonly year: AwardYear;
  readonly secondOn: Day;

  constructor(
    readonly stage: Stage,
    readonly today: Day,
  ) {
    this.year = lateYear(today);
    const [usual, soonest] = [payDaysOf(this.year)[1], addDays(today, 30)];
    this.secondOn = usual > soonest ? usual : soonest;
  }

  ago(days: number): Day {
    return addDays(this.today, -days);
  }

  /** A grant is paid once a term, and a loan always twice. */
  schedule(program: AwardProgram, firstOn: Day, terms = lateTerms(this.today)): Given {
    const [first, last = first] = terms;
    const periods = program === "pell" ? terms : [first, last];
    return {
      periodBegin: first.begin,
      periodEnd: last.end,
      payments: periods.map(({ begin, end }, at) => ({
        ...BLANK_PAYMENT,
        ...{ date: at === 0 ? firstOn : this.secondOn, periodBegin: begin, periodEnd: end },
      })),
    };
  }

  /** With no amount it is the most that the student can get. */
  async enter(
    name: string,
    program: AwardProgram,
    given: Given = {},
    opeid: string = LARKFIELD,
  ): Promise<number> {
    const context = await this.stage.staff(this.ago(3), opeid);
    const [student] = (await searchStudents(context, { text: applicant(name, this.today).ssn })).students;
    const usual = {
      awardYear: formatAwardYear(this.year),
      gradeLevel: "1",
      ...this.schedule(program, this.today),
    };
    return (await saveAward(context, { studentId: student?.id ?? 0, program, ...usual, ...given })).awardId;
  }

  /** Enters an award with its paperwork, but for what is `missing`. */
  async award(
    name: string,
    program: AwardProgram,
    given: Given = {},
    missing?: PrerequisiteKind,
  ): Promise<number> {
    const awardId = await this.enter(name, program, given);
    const kinds = paperworkFor(program).filter((kind) => kind !== missing);
    await recordPaperwork(await this.stage.staff(this.ago(3), LARKFIELD), awardId, kinds, this.ago(6));
    return awardId;
  }

  async paid(name: string, program: AwardProgram): Promise<number> {
    const awardId = await this.award(name, program, this.schedule(program, this.ago(3)));
    await releaseThrough(await this.stage.staff(this.ago(3), LARKFIELD), [awardId], this.ago(3));
    return awardId;
  }

  async record(awardId: number, kind: PrerequisiteKind, more: Record<string, string>): Promise<void> {
    const context = await this.stage.staff(this.ago(2), LARKFIELD);
    await recordPrerequisite(context, { awardId, kind, date: this.ago(6), ...more });
  }

  confirm(awardId: number, periodBegin: Day): Promise<void> {
    const more = { periodBegin, outcome: "F", date: this.ago(2), reason: "Registered for 15 credits." };
    return this.record(awardId, "enrollment", more);
  }

  async adjust(awardId: number, number: number, amount: string, reason: string): Promise<void> {
    const context = await this.stage.staff(this.ago(1), LARKFIELD);
    const { version } = await readAward(context, { awardId });
    await adjustDisbursement(context, { awardId, version, number, amount, reason });
  }

  async cancel(awardId: number, reason: string): Promise<void> {
    const context = await this.stage.staff(this.ago(1), LARKFIELD);
    await cancelAward(context, { awardId, version: (await readAward(context, { awardId })).version, reason });
  }

  async loadIsir(
    life: Life,
    transaction: number,
    days: number,
    opeid: string,
    year = this.year,
  ): Promise<void> {
    const day = this.ago(days);
    await this.stage.load(
      await this.stage.staff(day, opeid),
      `${transaction === 1 ? "IDSA" : "IDCO"}${String(year).slice(2)}OP-${day}-${life.seed}.txt`,
      isirLine(life, fullYear(year, opeid, 1, false), transaction, day, day),
    );
  }
}

async function playHolds(desk: LateDesk): Promise<void> {
  await desk.award(LATE.verdict, "pell", { reason: "The verification worksheet is promised for this week." });
  await desk.award(LATE.enrollment, "pell");
  await desk.award(LATE.note, "subsidized", {}, "direct-note");
  await desk.award(LATE.counseling, "subsidized", {}, "entrance-counseling");
  const parent = parentOf(applicant(LATE.credit, desk.today));
  const reason = "The family chose PLUS before any loan of the student's.";
  const plus = await desk.award(LATE.credit, "parent-plus", { ...parent, amount: "6000", reason }, "credit");
  await desk.record(plus, "credit", { outcome: "pending" });
}

async function playChanges(desk: LateDesk): Promise<void> {
  const expiring = await desk.award(LATE.noteExpires, "subsidized", {}, "direct-note");
  const through = addDays(desk.secondOn, -10);
  await desk.record(expiring, "direct-note", { date: addDays(through, -365), through });
  await desk.award(LATE.overridden, "unsubsidized", {
    amount: "1500",
    reason: "The student declined the subsidized loan in writing.",
  });
  const [adjusted, cancelled] = [
    await desk.paid(LATE.adjusted, "subsidized"),
    await desk.paid(LATE.cancelled, "subsidized"),
  ];
  await desk.adjust(adjusted, 1, "600", "The student returned part of the payment.");
  await desk.adjust(cancelled, 2, "0", "The student has found work and wants no second payment.");
  // This leaves an inactive loan, and a note with no loan.
  await desk.cancel(await desk.award(LATE.newIsir, "subsidized"), "The student declined the loan.");
  await desk.paid(LATE.newIsir, "pell");
  const life = applicant(LATE.newIsir, desk.today);
  await desk.loadIsir({ ...life, sai: life.sai + 1400 }, 2, 1, LARKFIELD);
}

/** She was admitted to two colleges, and both have awarded her Pell and a loan. */
async function playTransfer(desk: LateDesk): Promise<void> {
  const [name, [term]] = [NEWCOMERS.transfer, lateTerms(desk.today)];
  const life = applicant(name, desk.today);
  for (const opeid of [TAMARACK, LARKFIELD]) await desk.loadIsir(life, 1, 3, opeid);
  await desk.confirm(await desk.enter(name, "pell"), term.begin);
  const wholeYear = desk.schedule("pell", desk.today, [fallOf(desk.year), springOf(desk.year)]);
  await desk.enter(name, "pell", { ...wholeYear, reason: "She is still registered here." }, TAMARACK);
  // Dated ahead, so that the loans stay off the pay list.
  const loan = { ...desk.schedule("subsidized", addDays(desk.today, 14)), amount: "1500" };
  for (const opeid of [LARKFIELD, TAMARACK])
    await desk.enter(name, "subsidized", { ...loan, reason: "She has not yet chosen a college." }, opeid);
  await informStudent(await desk.stage.staff(desk.ago(2), LARKFIELD), {
    ...life,
    enrollmentBegins: desk.ago(2),
  });
}

/** Only from just before a term until 30 days into it can a payment be due and still too soon. */
async function playDelay(desk: LateDesk): Promise<void> {
  const [{ today }, name, year] = [desk, NEWCOMERS.delay, awardYearOf(desk.today)];
  const term = [fallOf(year), springOf(year)].find(({ begin }) => {
    const days = daysBetween(begin, today);
    return days >= -EARLIEST_PAYMENT_DAYS.value && days < FIRST_YEAR_DELAY_DAYS.value;
  });
  if (!term || !canAward(year)) return;
  await desk.loadIsir(applicant(name, today), 1, 3, LARKFIELD, year);
  const awardId = await desk.award(name, "subsidized", {
    ...desk.schedule("subsidized", today, [term]),
    awardYear: formatAwardYear(year),
    reason: "To be released on the first day allowed.",
  });
  await desk.confirm(awardId, term.begin);
}

/** Fills the pay list and the review list with late applicants, whom no federal file yet reports as paid. */
export async function playLateAwards(stage: Stage, today: Day): Promise<void> {
  const desk = new LateDesk(stage, today);
  if (!canAward(desk.year)) return;
  for (const name of READY)
    for (const program of ["pell", "subsidized"] as const) await desk.award(name, program);
  await writeCommonRecord(await stage.staff(desk.ago(1), LARKFIELD), {});
  for (const play of [playHolds, playChanges, playTransfer, playDelay]) await play(desk);
}
