import { dayAt } from "../platform";

const two = (number: number): string => String(number).padStart(2, "0");

/** A moment as COD writes it, to the hundredth, in the server's time zone. */
export function stampAt(moment: number): string {
  const date = new Date(moment);
  const time = [date.getHours(), date.getMinutes(), date.getSeconds()].map(two).join(":");
  return `${dayAt(moment)}T${time}.${two(Math.floor(date.getMilliseconds() / 10))}`;
}
