import { isDay } from "@/rules/values/day";
import { scaledText, type XmlNode } from "./node";

/** What an element's text may be. */
export interface Value {
  /** Follows "must be". */
  form: string;
  accepts: (text: string) => boolean;
}

interface Part {
  name: string;
  place: number;
  least: number;
  most: number;
  nillable: boolean;
  content: Value | Shape;
}

/** The elements that one element holds, in order. */
export interface Shape {
  parts: ReadonlyMap<string, Part>;
  required: readonly Part[];
  attributes: Readonly<Record<string, Value>>;
  /** Whatever order and counts cannot say, as a choice. It gives what is wrong. */
  rule: ((node: XmlNode) => string | null) | undefined;
}

/**
 * Each key is an element's name, or several with the same content and spaces between. After a name, `?` is optional,
 * `*` any number, `{1,3}` a range, `~` may be nil, and `=` shares its place in the order with the one before.
 */
export type Parts = Readonly<Record<string, Value | Shape>>;

export function shape(
  parts: Parts,
  { attributes = {}, rule }: Partial<Pick<Shape, "attributes" | "rule">> = {},
): Shape {
  let place = 0;
  const list = Object.entries(parts).flatMap(([keys, content]) =>
    keys.split(" ").map((key): Part => {
      const [, name = "", least, most] = /^(\w+)(?:\{(\d+),(\d+)\})?/.exec(key) ?? [];
      return {
        name,
        content,
        place: key.includes("=") ? place : ++place,
        least: least ? Number(least) : Number(!/[?*]/.test(key)),
        most: most ? Number(most) : key.includes("*") ? Infinity : 1,
        nillable: key.includes("~"),
      };
    }),
  );
  const required = list.filter(({ least }) => least > 0);
  return { parts: new Map(list.map((part) => [part.name, part])), required, attributes, rule };
}

/** The shape of an element further in. */
export function shapeAt(outer: Shape, ...path: string[]): Shape {
  return path.reduce((within, name) => {
    const content = within.parts.get(name)?.content;
    if (!content || "form" in content) throw new Error(`The layout has no group named ${name}.`);
    return content;
  }, outer);
}

export function text(most = Infinity, least = 0): Value {
  const fits = (length: number): boolean => length >= least && length <= most;
  return {
    form: `${least === most ? "" : least > 0 ? `${least} to ` : "at most "}${most} character${most === 1 ? "" : "s"}`,
    // A letter outside the basic plane is two units, and one character.
    accepts: (given) => fits(/[\ud800-\udbff]/.test(given) ? [...given].length : given.length),
  };
}

export const oneOf = (...codes: string[]): Value => ({
  form: `one of ${codes.filter((code) => code.trim()).join(", ")}`,
  accepts: (given) => codes.includes(given),
});

export const matching = (pattern: RegExp, form: string): Value => ({
  form,
  accepts: (given) => pattern.test(given),
});

export const integer = (least = -Infinity, most = Infinity): Value => ({
  form: `a whole number${least > -Infinity ? ` from ${least}` : ""}${most < Infinity ? ` to ${most}` : ""}`,
  accepts: (given) => /^\s*[+-]?\d+\s*$/.test(given) && Number(given) >= least && Number(given) <= most,
});

/** The bounds are only compared, so floating point does no harm. */
export const decimal = (least: number, most: number, places?: number): Value => ({
  form: `a number from ${least} to ${most}${places ? `, with at most ${places} decimals` : ", with no sign or commas"}`,
  accepts: (given) =>
    /^\s*[+-]?(\d+\.?\d*|\.\d+)\s*$/.test(given) &&
    Number(given) >= least &&
    Number(given) <= most &&
    (places === undefined || !Number.isNaN(scaledText(given.trim(), places))),
});

const ZONE = String.raw`(?:Z|[+-](?:(?:0\d|1[0-3]):[0-5]\d|14:00))?`;

function dated(time: string, form: string): Value {
  const pattern = new RegExp(String.raw`^\s*(\d{4}-\d\d-\d\d)${time}${ZONE}\s*$`);
  return { form, accepts: (given) => isDay(pattern.exec(given)?.[1] ?? "") };
}

export const DATE = dated("", "a real date, as 2026-09-01");
export const DATE_TIME = dated(
  String.raw`T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?`,
  "a date and time, as 2026-09-01T14:30:00.00",
);
export const YEAR = matching(new RegExp(String.raw`^\s*[1-9]\d{3}${ZONE}\s*$`), "a year of four digits");
export const YEAR_MONTH = matching(
  new RegExp(String.raw`^\s*\d{4}-(0[1-9]|1[0-2])${ZONE}\s*$`),
  "a year and month, as 2026-09",
);
export const BOOLEAN = matching(/^\s*(true|false|1|0)\s*$/, "true or false");
