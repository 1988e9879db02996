import { z } from "zod";
import { among, files, users } from "@/db";
import type { Finding } from "@/rules/edits/finding";
import { addressWarnings, sendingFindings } from "@/rules/edits/work-study";
import { type Change, changesBetween } from "@/rules/values/fact-text";
import { formatMoney } from "@/rules/values/money";
import {
  type Earnings,
  EARNINGS_ACTS,
  EARNINGS_FIELDS,
  factsOf,
  reportedDollars,
} from "@/rules/work-study/earnings";
import { type Rejection, type ReportingState, reportingState } from "@/rules/work-study/reporting";
import { requireStudent } from "../access";
import { action, auditLook, type Context, endOf, rowId, typed } from "../platform";
import { knownOnDay, personWith, readPeople, shown, type ShownIdentifiers } from "../students";
import { noSuchEarnings, studentWithEarnings } from "./change";
import { type Earned, readEarned, readIsirYears, readStudentIsirs, type Trip } from "./records";

export interface ShownEarnings extends Earnings {
  id: number;
  version: number;
  state: ReportingState;
  /** Empty unless it stands rejected. */
  rejections: Rejection[];
}

/** The record as it stood at a moment, if it had been entered by then. */
function shownAt({ id, calendarYear, awardYear, ...record }: Earned, moment: number): ShownEarnings | [] {
  const versions = record.versions.filter(({ recordedAt }) => recordedAt <= moment);
  const trips = record.trips
    .filter(({ sentAt }) => sentAt <= moment)
    .map((trip) => ((trip.answeredAt ?? Infinity) <= moment ? trip : { ...trip, result: null }));
  const last = versions.at(-1);
  if (!last) return [];
  const state = reportingState(versions, trips);
  const rejections = (state === "rejected" && trips.at(-1)?.rejections) || [];
  return { id, calendarYear, awardYear, ...factsOf(last), version: last.version, state, rejections };
}

/** This school's work-study for a student, the latest period first. */
export const readStudentEarnings = action({
  may: "read-awards",
  input: z.object({ studentId: rowId, knownOn: typed }),
  async run(context, input): Promise<ShownEarnings[]> {
    const { id } = await requireStudent(context, input.studentId);
    const knownOn = knownOnDay(context, input.knownOn);
    const moment = knownOn === null ? undefined : endOf(knownOn);
    const [person = []] = await readPeople(context.db.read, [id], moment);
    const ids = person.map(({ student }) => student.id);
    const records = await readEarned(context.db.read, context.school.id, ids);
    if (records.length > 0) await auditLook(context, "earnings-viewed", { studentId: id });
    return records
      .flatMap((record) => shownAt(record, moment ?? Infinity))
      .sort((a, b) => b.calendarYear - a.calendarYear || (b.awardYear ?? 0) - (a.awardYear ?? 0));
  },
});

export interface EarningsEvent {
  at: number;
  what: string;
  changes: Change[];
  reason: string | null;
  rejections: Rejection[];
  by: string | null;
  file: { id: number; name: string } | null;
}

async function historyOf({ db }: Context, { versions, trips }: Earned): Promise<EarningsEvent[]> {
  const fileIds = [...versions, ...trips, ...trips.map(({ answerFileId }) => ({ fileId: answerFileId }))];
  const named = await db.read
    .select({ id: files.id, name: files.name, userId: files.userId })
    .from(files)
    .where(
      among(
        files.id,
        fileIds.flatMap(({ fileId }) => fileId ?? []),
      ),
    );
  const people = await db.read
    .select({ id: users.id, name: users.name })
    .from(users)
    .where(
      among(
        users.id,
        [...versions, ...named].flatMap(({ userId }) => userId ?? []),
      ),
    );
  const event = (at: number, what: string, fileId: number | null, userId?: number | null): EarningsEvent => {
    const file = named.find(({ id }) => id === fileId);
    return {
      ...{ at, what, changes: [], reason: null, rejections: [] },
      by: people.find(({ id }) => id === (userId ?? file?.userId))?.name ?? null,
      file: file ? { id: file.id, name: file.name } : null,
    };
  };
  const saves = versions.map((version, place) => {
    const { recordedAt, act, fileId, userId, reason, earnings } = version;
    const what = act === "entered" ? `Entered: ${formatMoney(earnings)}` : EARNINGS_ACTS[act];
    const changes = changesBetween(EARNINGS_FIELDS, versions[place - 1] ?? version, version);
    return { ...event(recordedAt, what, fileId, userId), changes, reason };
  });
  const journeys = trips.flatMap(
    ({ version, sentAt, fileId, result, answeredAt, answerFileId, rejections }) => {
      const amount = formatMoney(100 * reportedDollars(versions[version - 1] ?? { earnings: 0 }));
      const sent = event(sentAt, `Sent: ${amount}`, fileId);
      if (answeredAt === null) return sent;
      const what = `${result === "accepted" ? "Accepted" : "Rejected"}: ${amount}`;
      const answered = { ...event(answeredAt, what, answerFileId), rejections };
      // What was answered here, or sent by other means, has only its answer.
      return fileId === answerFileId ? answered : [sent, answered];
    },
  );
  return [...saves, ...journeys].sort((a, b) => a.at - b.at);
}

export interface EarningsFile extends ShownEarnings {
  student: ShownIdentifiers & { id: number };
  /** In whole dollars, what the Department last accepted. */
  accepted: number | null;
  /** What the edits find today, for a record that has yet to go. */
  findings: Finding[];
  history: EarningsEvent[];
}

const wasAccepted = ({ result }: Trip): boolean => result === "accepted";

export const readEarningsFile = action({
  may: "read-awards",
  input: z.object({ earningsId: rowId }),
  async run(context, { earningsId }): Promise<EarningsFile> {
    const { db, school, clock } = context;
    const person = await personWith(db.read, await studentWithEarnings(db.read, context, earningsId));
    const ids = person?.map(({ student }) => student.id) ?? [];
    const onFile = await readEarned(db.read, school.id, ids);
    const record = onFile.find(({ id }) => id === earningsId);
    const [now] = record ? [shownAt(record, Infinity)].flat() : [];
    if (!person || !record || !now) throw noSuchEarnings();
    const { student } = person[0];
    await auditLook(context, "earnings-viewed", { studentId: student.id, earningsId });

    const findings: Finding[] = [];
    if (now.state === "not-sent") {
      const isirs = await readStudentIsirs(db.read, school.id, ids);
      const setting = {
        today: clock.today(),
        isirs,
        isirYears: await readIsirYears(db.read, school.id),
        onFile,
      };
      findings.push(...sendingFindings(record, student, setting), ...addressWarnings(setting));
    }
    const accepted = record.versions[(record.trips.findLast(wasAccepted)?.version ?? 0) - 1];
    return {
      ...now,
      student: { ...shown(student), id: student.id },
      accepted: accepted ? reportedDollars(accepted) : null,
      findings,
      history: await historyOf(context, record),
    };
  },
});
