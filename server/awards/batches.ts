import type { Reader, Transaction } from "@/db";
import type { Context, Outcome, Work } from "../platform";
import type { Cases, Person } from "../students";
import { AwardBook } from "./award-book";
import type { AwardRow } from "./packages";

export interface Taken {
  outcomes: Outcome[];
  /** Writes whatever is not in the book. A preview never calls it. */
  save?: (tx: Transaction, fileId: number) => Promise<void>;
}

/** Gives each batch of one file its book, whether the file is loaded or only tried. */
export class AwardBatches {
  // The database does not learn of a preview's earlier batches, so those whom the file names again are remembered.
  private readonly remembered = new Map<string, { person: Person; rows: AwardRow[] }[]>();
  private lastId = 0;

  constructor(private readonly context: Context) {}

  /** `room` is the most awards that `take` may enter. */
  work(cases: Cases, room: number, take: (book: AwardBook, reader: Reader) => Taken | Promise<Taken>): Work {
    const { context } = this;
    return {
      async load(tx, fileId) {
        const book = await AwardBook.open(tx, context, cases, room, fileId);
        const { outcomes, save } = await take(book, tx);
        await book.save(tx);
        await save?.(tx, fileId);
        return outcomes;
      },
      preview: async () => {
        const hashes = [...(cases.people ?? []).map(({ ssnHash }) => ssnHash), ...(cases.ssnHashes ?? [])];
        const earlier = new Set(hashes.flatMap((hash) => this.remembered.get(hash) ?? []));
        const book = await AwardBook.read(context, cases, [...earlier], () => --this.lastId);
        return (await take(book, context.db.read)).outcomes;
      },
    };
  }

  /** Call it for someone whom the file names again, once their records are taken. */
  remember(book: AwardBook, ssnHash: string, person: Person): void {
    if (book.fileId !== null) return;
    const others = (this.remembered.get(ssnHash) ?? []).filter((each) => each.person[0] !== person[0]);
    this.remembered.set(ssnHash, [...others, { person, rows: book.packages.awards.of(person) }]);
  }
}
