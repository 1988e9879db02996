import type { Day } from "@/rules/values/day";
import type { Context } from "../platform";

/** What the demo's stories are played with. */
export interface Stage {
  /** The demo's aid administrator at a college on a day. */
  staff: (day: Day, opeid: string) => Promise<Context>;
  /** The demo's registrar and bursar, likewise. */
  registrar: (day: Day, opeid: string) => Promise<Context>;
  bursar: (day: Day, opeid: string) => Promise<Context>;
  /** Loads a file, of which exactly `rejected` records must be turned down. */
  load: (context: Context, name: string, lines: Iterable<string>, rejected?: number) => Promise<void>;
}

/** Something that happens on a day. */
export interface Scene {
  day: Day;
  play: () => Promise<unknown>;
}
