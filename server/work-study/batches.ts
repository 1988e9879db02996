import type { AwardYear } from "@/rules/values/award-year";
import type { Context, Outcome, Work } from "../platform";
import type { Person, StoredIdentifiers } from "../students";
import { EarningsBook, type Remembered } from "./book";
import { readIsirYears } from "./records";

export interface Taking {
  book: EarningsBook;
  isirYears: readonly AwardYear[];
}

/** Gives each batch of one file its book, whether the file is loaded or only tried. */
export class Batches {
  private isirYears: Promise<AwardYear[]> | undefined;
  // The database does not learn of a preview's earlier batches, so those whom the file names again are remembered.
  private readonly remembered = new Map<string, Remembered[]>();
  private lastId = 0;

  constructor(private readonly context: Context) {}

  private years(): Promise<AwardYear[]> {
    return (this.isirYears ??= readIsirYears(this.context.db.read, this.context.school.id));
  }

  /** `room` is the most records that `take` may enter. */
  work(people: readonly StoredIdentifiers[], room: number, take: (taking: Taking) => Outcome[]): Work {
    return {
      load: async (tx, fileId) => {
        const book = await EarningsBook.open(tx, this.context, { people }, room, fileId);
        this.isirYears ??= readIsirYears(tx, this.context.school.id);
        const outcomes = take({ book, isirYears: await this.isirYears });
        await book.save(tx);
        return outcomes;
      },
      preview: async () => {
        const hashes = [...new Set(people.map(({ ssnHash }) => ssnHash))];
        const earlier = hashes.flatMap((hash) => this.remembered.get(hash) ?? []);
        const book = await EarningsBook.read(this.context, { people }, earlier, () => --this.lastId);
        return take({ book, isirYears: await this.years() });
      },
    };
  }

  /** Call it for someone whom the file names again, once their records are taken. */
  remember(book: EarningsBook, ssnHash: string, person: Person): void {
    if (book.fileId !== null) return;
    const others = (this.remembered.get(ssnHash) ?? []).filter((each) => each.person[0] !== person[0]);
    this.remembered.set(ssnHash, [...others, { person, records: book.of(person) }]);
  }
}
