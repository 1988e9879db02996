import type { ChangeEvent } from "react";
import type { TypedAward } from "@/rules/awards/typed";

export type AwardInput = Exclude<keyof TypedAward, "payments" | "asReported">;

/** Ties an input to one of an award's typed values. */
export type Bind = (name: AwardInput) => {
  name: string;
  value: string;
  onChange: (event: ChangeEvent<HTMLInputElement | HTMLSelectElement>) => void;
};

/** With `blank`, a first choice that leaves the value to its default. */
export function optionsOf(
  labels: Readonly<Record<string, string>>,
  blank?: string,
): { value: string; label: string }[] {
  const options = Object.entries(labels).map(([value, label]) => ({ value, label }));
  return blank === undefined ? options : [{ value: "", label: blank }, ...options];
}
