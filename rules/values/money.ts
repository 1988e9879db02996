/** An amount in whole cents. */
export type Cents = number;

export function dollars(wholeDollars: number): Cents {
  return wholeDollars * 100;
}

export function sum<T>(items: readonly T[], amountOf: (item: T) => number): number {
  let total = 0;
  for (const item of items) total += amountOf(item);
  return total;
}

/** `amount × part ÷ whole`, half rounding up. BigInt keeps large products exact. */
export function share(amount: number, part: number, whole: number): number {
  if (whole === 0) return 0;
  return Number((2n * BigInt(amount) * BigInt(part) + BigInt(whole)) / (2n * BigInt(whole)));
}

/** A scaled integer as decimal text, without trailing zeros: (123450, 2) is "1234.5". */
export function decimalText(scaled: number, places: number): string {
  const digits = String(Math.abs(scaled)).padStart(places + 1, "0");
  const point = digits.length - places;
  const fraction = digits.slice(point).replace(/0+$/, "");
  return `${scaled < 0 ? "-" : ""}${digits.slice(0, point)}${fraction ? `.${fraction}` : ""}`;
}

export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** "$1,234", with cents only when there are some. */
export function formatMoney(cents: Cents): string {
  const rest = Math.abs(cents) % 100;
  const whole = formatCount((Math.abs(cents) - rest) / 100);
  return `${cents < 0 ? "−" : ""}$${whole}${rest ? `.${String(rest).padStart(2, "0")}` : ""}`;
}

/** Reads dollars as people type them: 1234.5, $1,234.00, (12.00) or, with a decimal comma, 1.234,50. Null if it is not plainly an amount. */
export function readTypedMoney(typed: string): Cents | null {
  // Most of a file's amounts are bare dollars.
  if (/^\d{1,9}$/.test(typed)) return dollars(Number(typed));
  const text = typed
    .normalize("NFKC")
    .replace(/\s+/g, " ")
    .trim()
    .replace(/^US ?(?=\$)|^USD|USD$/i, "")
    .replace(/^([-−+(]? ?)\$|\$$/, "$1")
    .trim();
  const [, minus, bracketed, digits = ""] = /^(?:([-−])|(\()|\+)? *([\d., ]+?) *\)?$/.exec(text) ?? [];
  if (Boolean(bracketed) !== text.endsWith(")")) return null;
  const parts =
    /^(?<whole>[1-9]\d{0,2}(?:[, ]\d{3})+|\d*)(?:\.(?<cents>\d{0,2})(?:(?<=\.\d\d)00+)?)?$/.exec(digits) ??
    /^(?<whole>[1-9]\d{0,2}(?:[. ]\d{3})+|\d+),(?<cents>\d{1,2})$/.exec(digits);
  const { whole = "", cents = "" } = parts?.groups ?? {};
  if (whole + cents === "" || whole.length > 16) return null;
  const amount = Number(whole.replace(/\D/g, "")) * 100 + Number(cents.padEnd(2, "0"));
  return (minus ?? bracketed) ? -amount : amount;
}

/** The form that `readTypedMoney` reads back and that staff expect in a field. */
export function typedMoney(cents: Cents): string {
  return formatMoney(cents).replace("$", "");
}
