import { isDeepStrictEqual } from "node:util";
import { among, awardExchanges, type Reader, type Transaction } from "@/db";
import {
  type Answered,
  type Exchange,
  type ExchangeEvent,
  type Tracking,
  trackingOf,
} from "@/rules/common-record/tracking";
import { type AwardRow, retrack } from "../awards";
import { stampAt } from "../cod";
import type { Context } from "../platform";

export type KeptEvent = ExchangeEvent & { responseKey: string | null; reason: string | null };

/** The parts of an answer that are not what it says. */
const UNSAID = { ours: null, madeAt: null };

/** Some awards' exchanges with the Department, held in memory and written together. */
export class Tracker {
  private readonly added: [AwardRow, KeptEvent][] = [];

  private constructor(
    private readonly context: Context,
    private readonly events: Map<number, KeptEvent[]>,
  ) {}

  static async gather(reader: Reader, context: Context, rows: readonly AwardRow[]): Promise<Tracker> {
    const { awardId, documentId, at, on, exchange, responseKey, reason } = awardExchanges;
    const found = await reader
      .select({ awardId, documentId, at, on, exchange, responseKey, reason })
      .from(awardExchanges)
      .where(
        among(
          awardId,
          rows.map(({ id }) => id),
        ),
      )
      .orderBy(awardExchanges.id);
    const events = new Map(rows.map(({ id }): [number, KeptEvent[]] => [id, []]));
    for (const { awardId: id, ...event } of found) events.get(id)?.push(event);
    return new Tracker(context, events);
  }

  /** In the order recorded. */
  of({ id }: AwardRow): KeptEvent[] {
    return this.events.get(id) ?? [];
  }

  tracking(row: AwardRow): Tracking {
    return trackingOf(this.of(row));
  }

  eventIn(row: AwardRow, documentId: number, kind: Exchange["kind"]): KeptEvent | undefined {
    return this.of(row).find((each) => each.documentId === documentId && each.exchange.kind === kind);
  }

  /** Whether an answer has been noted before, or only repeats the last word. */
  hasAnswer(
    row: AwardRow,
    answer: Answered,
    { documentId, responseKey }: Pick<KeptEvent, "documentId" | "responseKey">,
  ): boolean {
    const events = this.of(row);
    return events.some(
      (each) =>
        each.documentId === documentId &&
        (documentId !== null || each.responseKey === responseKey || each === events.at(-1)) &&
        isDeepStrictEqual({ ...each.exchange, ...UNSAID }, { ...answer, ...UNSAID }),
    );
  }

  /** An event of today, which comes after all others even if the clock has been put back. */
  next(row: AwardRow, exchange: Exchange, given: Partial<KeptEvent> = {}): KeptEvent {
    const { clock } = this.context;
    const at = this.of(row).reduce((last, each) => (each.at > last ? each.at : last), stampAt(clock.now()));
    return { documentId: null, at, on: clock.today(), responseKey: null, reason: null, ...given, exchange };
  }

  add(row: AwardRow, exchange: Exchange, given: Partial<KeptEvent> = {}): void {
    const event = this.next(row, exchange, given);
    this.events.set(row.id, [...this.of(row), event]);
    this.added.push([row, event]);
  }

  /** The awards' students must be locked. Gives how many awards moved. */
  async save(tx: Transaction, fileId: number | null = null): Promise<number> {
    const { context, added } = this;
    const recorded = { recordedAt: context.clock.now(), userId: context.actor.userId, fileId };
    await tx.insertMany(
      awardExchanges,
      added.map(([{ id }, event]) => ({ awardId: id, ...event, ...recorded })),
    );
    const moved = [...new Set(added.map(([row]) => row))];
    await retrack(
      tx,
      context,
      moved.map((row) => ({ id: row.id, facts: row.facts, tracking: this.tracking(row) })),
    );
    return moved.length;
  }
}
