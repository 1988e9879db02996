export interface Random {
  /** A whole number from `least` to `most`. */
  between: (least: number, most: number) => number;
  /** True this many times in a hundred. */
  chance: (percent: number) => boolean;
  pick: <T>(items: readonly T[]) => T;
  uuid: () => string;
}

/** A small seeded generator (xorshift), so that the same seed always gives the same people. */
export function seeded(seed: number): Random {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  const next = (): number => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.imul(state, 0x85ebca6b) >>> 8;
  };
  const between: Random["between"] = (least, most) => least + (next() % (most - least + 1));
  return {
    between,
    chance: (percent) => between(1, 100) <= percent,
    pick: (items) => items[between(0, items.length - 1)] as (typeof items)[number],
    uuid: () => "xxxxxxxx-xxxx-4xxx-axxx-axxxbxxxcxxx".replace(/x/g, () => between(0, 15).toString(16)),
  };
}
