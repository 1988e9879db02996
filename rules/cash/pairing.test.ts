import { expect, test } from "vitest";
import { pair } from "./pairing";

const paid = (reference: string, number: number, ...moves: [string, number][]) => ({
  reference,
  number,
  moves: moves.map(([date, amount]) => ({ date: `2026-${date}`, amount })),
});
const line = (date: string, amount: number, more = {}) => ({
  date: `2026-${date}`,
  amount,
  number: null,
  reference: null,
  ...more,
});

/** What each disbursement is given, and then what is left over. */
function paired(all, claims) {
  const { placed, strays } = pair(all, claims);
  return [...all.map((each) => placed.get(each) ?? []), strays].map((lines) =>
    lines.map(({ amount }) => amount),
  );
}

const [SUB, UNSUB] = [paid("S27", 1, ["09-01", 1732]), paid("U27", 1, ["09-01", 990])];
const LATER = paid("S27", 2, ["12-01", 1732]);

test("one posting of a day's two loans is shared between them", () => {
  expect(paired([SUB, UNSUB, LATER], [line("09-01", 2722)])).toEqual([[1732], [990], [], []]);
});

test("a wrong amount goes to the disbursement that is left, whichever line comes first", () => {
  expect(paired([SUB, UNSUB], [line("09-01", 1700), line("09-01", 990)])).toEqual([[1700], [990], []]);
});

test("a payment posted in two parts is one", () => {
  expect(paired([SUB], [line("09-01", 1000), line("09-01", 732)])).toEqual([[1000, 732], []]);
});

test("a posting made twice is left over, and is not taken for a payment months away", () => {
  expect(paired([SUB, LATER], [line("09-01", 1732), line("09-01", 1732)])).toEqual([[1732], [], [1732]]);
});

test("a posting on the wrong day, reversed and made again, leaves the right one", () => {
  const { placed } = pair([SUB], [line("09-03", 1732), line("09-08", -1732), line("09-01", 1732)]);
  expect(placed.get(SUB)).toEqual([line("09-01", 1732)]);
});

test("a refund goes with the disbursement that was lowered", () => {
  const lowered = paid("U27", 1, ["09-01", 990], ["10-06", -200]);
  expect(paired([SUB, lowered], [line("09-01", 1732), line("09-01", 990), line("10-07", -200)])).toEqual([
    [1732],
    [990, -200],
    [],
  ]);
});

test("an award ID or a program outranks a likelier amount", () => {
  expect(paired([SUB, UNSUB], [line("09-01", 1732, { reference: "U" })])).toEqual([[], [1732], []]);
  expect(paired([SUB], [line("09-01", 1732, { reference: "S27", number: 2 })])).toEqual([[], [1732]]);
});

test("one refund of two loans is shared between their adjustments", () => {
  const both = [
    paid("S27", 1, ["09-01", 1732], ["10-06", -500]),
    paid("U27", 1, ["09-01", 990], ["10-06", -990]),
  ];
  expect(paired(both, [line("09-01", 2722), line("10-06", -1490)])).toEqual([[1732, -500], [990, -990], []]);
});
