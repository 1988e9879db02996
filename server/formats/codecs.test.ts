import { expect, test } from "vitest";
import { NOT_APPLICABLE } from "@/rules/values/facts";
import * as c from "./codecs";

test.each<[keyof typeof c, string, unknown]>([
  ["dollarFigure", "005200", 520_000],
  ["dollarFigure", "5200  ", 520_000],
  ["dollarFigure", "000000", 0],
  ["dollarFigure", "N/A   ", NOT_APPLICABLE],
  ["dollarFigure", "      ", null],
  ["dollars", "N/A   ", null],
  ["wideFigure", "000000000350050", 350_050],
  ["wideFigure", "         350050", 350_050],
  ["wideFigure", "3500           ", 350_000],
  ["number", "-1500 ", -1_500],
  ["number", "-01500", -1_500],
  ["date", "20240229", "2024-02-29"],
  ["date", "N/A     ", null],
  ["date", "00000000", null],
  ["flag", "N", false],
  ["flag", " ", null],
  ["ssn", "000001234", "000001234"],
])("%s reads “%s” as %s", (name, raw, value) => {
  expect((c[name] as c.Codec<unknown>).read(raw)).toBe(value);
});

test.each<[keyof typeof c, string, string]>([
  ["dollars", "5,200 ", "local-bad-number"],
  ["dollars", "52 00 ", "local-bad-number"],
  ["dollars", "5e3   ", "local-bad-number"],
  ["year", "2526", "local-bad-number"],
  ["date", "20230229", "local-bad-date"],
  ["date", "240229  ", "local-bad-date"],
  ["flag", "1", "local-bad-flag"],
  ["text", "A\0B", "local-bad-text"],
  ["ssn", "12345678 ", "local-bad-ssn"],
  ["ssn", " 12345678", "local-bad-ssn"],
  ["ssn", "         ", "local-required"],
])("%s cannot read %j", (name, raw, code) => {
  expect((c[name] as c.Codec<unknown>).read(raw)).toMatchObject({ code });
});

test("lifetime use has three decimals, and a year's use four", () => {
  expect(["0100000", "55000  "].map((raw) => c.percentWith(3).read(raw))).toEqual([1_000_000, 550_000]);
  expect(c.percentWith(4).read("0500000")).toBe(500_000);
});

test("reject codes are cut by position", () => {
  expect(["1036  ", "1 7   ", "      "].map((raw) => c.codeList(2).read(raw))).toEqual([
    "10 36",
    "1 7",
    null,
  ]);
});

test("text is written in ASCII, on one line, and cut to fit", () => {
  expect(c.text.write("Ñúñez O’Neil\n李 and more", 14)).toBe("Nunez O'Neil??");
});
