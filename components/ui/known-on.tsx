import type { ReactNode } from "react";
import type { Day } from "@/rules/values/day";
import { Button } from "./button";
import type { Address } from "./link";

/** Takes the whole page back to a day. A plain form, so the day lands in the address. */
export function KnownOn({
  address,
  day,
  today,
}: {
  address: Address;
  day: Day | null;
  today: Day;
}): ReactNode {
  const kept = Object.entries(address.query).filter(([name]) => name !== "on" && name !== "page");
  return (
    <form action={address.path} className="flex items-center gap-2 print:hidden">
      {kept.map(([name, value]) => (
        <input key={name} type="hidden" name={name} value={value} />
      ))}
      <label className="flex items-center gap-2 whitespace-nowrap text-muted">
        As known on
        <input
          key={day}
          type="date"
          name="on"
          defaultValue={day ?? ""}
          min="1900-01-01"
          max={today}
          className="h-8 control"
        />
      </label>
      <Button type="submit">Show</Button>
    </form>
  );
}
