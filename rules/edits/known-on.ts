import type { Day } from "../values/day";
import { FieldEdits } from "./fields";
import { type Checked, checked } from "./finding";

/** The day that "as known on" names. A blank stays blank, and means now. */
export function checkKnownOn(typed: string, today: Day, field: string): Checked<Day> {
  const edits = new FieldEdits();
  const day = typed.trim() === "" ? "" : edits.pastDay(field, "the “as known on” date", typed, today);
  return checked(day ?? "", edits.findings);
}
