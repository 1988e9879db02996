import { Readable } from "node:stream";
import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { SEEDED } from "@/test/facts";
import { readLines } from "./lines";

async function linesOf(chunks: Buffer[], longest = 1024) {
  const lines = [];
  for await (const batch of readLines(Readable.from(chunks), longest)) lines.push(...batch);
  return lines.map(({ number, text }) => [number, text]);
}

function cutInto(bytes: Buffer, size: number) {
  const count = Math.ceil(bytes.length / size);
  return Array.from({ length: count }, (_, at) => bytes.subarray(at * size, (at + 1) * size));
}

const ENCODINGS = [
  ["utf8", false],
  ["utf8", true],
  ["utf16-le", false],
  ["utf16-le", true],
  ["utf16-be", false],
  ["utf16-be", true],
  ["utf32-le", true],
  ["win1252", false],
] as const;

test.each(ENCODINGS)("%s (marked: %s) reads alike with any line end and chunk size", async (name, addBOM) => {
  const line = fc.string({ unit: fc.constantFrom("A", "9", " ", "é", "ñ"), maxLength: 50 });
  const ending = fc.constantFrom("\n", "\r\n", "\r", "\r\r\n");
  await fc.assert(
    fc.asyncProperty(
      fc.array(line),
      ending,
      fc.boolean(),
      fc.integer({ min: 1, max: 90 }),
      async (rest, end, closed, size) => {
        const texts = ["0FAH", ...rest, "O’Neil"];
        const bytes = iconv.encode(texts.join(end) + (closed ? end : ""), name, { addBOM });
        expect(await linesOf(cutInto(bytes, size))).toEqual(texts.map((text, at) => [at + 1, text]));
      },
    ),
    { ...SEEDED, numRuns: 50 },
  );
});

test("files joined from several sources keep each one's encoding", async () => {
  const parts = [iconv.encode("Peña\n", "win1252"), Buffer.from("\ufeffPeña\n")];
  expect(await linesOf(parts)).toEqual([
    [1, "Peña"],
    [2, "Peña"],
  ]);
});

test.each(["last\r\n\x1a", "last\x1a", "last\n\0\0\0"])("%j ends with its last line", async (text) => {
  expect(await linesOf([Buffer.from(text)])).toEqual([[1, "last"]]);
});

test.each([7, 4096])("a line over the limit is refused by number, in chunks of %i", async (size) => {
  const file = (length: number) => cutInto(Buffer.from(`first\r\n${"x".repeat(length)}\r\nlast`), size);
  expect(await linesOf(file(1024))).toHaveLength(3);
  await expect(linesOf(file(1025))).rejects.toMatchObject({
    detail: { findings: [{ code: "local-line-too-long", line: 2 }] },
  });
});
