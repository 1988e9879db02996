import { isAscii, isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { type EditCode, finding } from "@/rules/edits/catalogue";
import { invalid, type Refusal } from "../platform";

export interface Line {
  /** From 1, as in the file that the user has. */
  number: number;
  text: string;
  /** For UTF-8 beyond ASCII, the line with one character for each byte. */
  bytes?: string;
}

/** Refuses a file whole. */
export function refuseFile(
  code: EditCode,
  message: string,
  line: number | null = null,
  field = "file",
): Refusal {
  return invalid({ ...finding(code, field, message), line });
}

const SIGNATURES: readonly [start: string, what: string][] = [
  ["%PDF", "a PDF"],
  ["PK\x03\x04", "a zip archive or an Office file"],
  ["\xd0\xcf\x11\xe0", "an older Office file"],
  ["\x1f\x8b", "a gzip archive"],
  ["{\\rtf", "a rich text file"],
  ["\x89PNG", "a picture"],
  ["\xff\xd8\xff", "a picture"],
];

const SNIFFED_BYTES = 64;

function wideEncodingOf(head: Buffer): string | null {
  const start = head.toString("latin1", 0, SNIFFED_BYTES);
  const what = SIGNATURES.find(([signature]) => start.startsWith(signature))?.[1];
  if (what) {
    throw refuseFile(
      "local-unknown-file",
      `This is ${what}, not a text file. Send the file as the Department sent it.`,
    );
  }
  if (start.startsWith("\xff\xfe\0\0")) return "utf32-le";
  if (start.startsWith("\0\0\xfe\xff")) return "utf32-be";
  if (start.startsWith("\xff\xfe") || (head[0] && head[1] === 0 && head[2] && head[3] === 0))
    return "utf16-le";
  if (start.startsWith("\xfe\xff") || (head[0] === 0 && head[1] && head[2] === 0 && head[3]))
    return "utf16-be";
  return null;
}

interface Piece {
  text: string;
  /** False while the text is still raw bytes, some of them beyond ASCII. */
  decoded: boolean;
}

async function* withWholeHead(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let head: Buffer | null = Buffer.alloc(0);
  for await (const chunk of chunks) {
    if (head === null) yield chunk;
    else if ((head = Buffer.concat([head, chunk])).length >= SNIFFED_BYTES) {
      yield head;
      head = null;
    }
  }
  if (head?.length) yield head;
}

async function* pieces(chunks: AsyncIterable<Buffer>): AsyncGenerator<Piece> {
  let decoder: ReturnType<typeof iconv.getDecoder> | null | undefined;
  for await (const chunk of withWholeHead(chunks)) {
    if (decoder === undefined) {
      const wide = wideEncodingOf(chunk);
      decoder = wide === null ? null : iconv.getDecoder(wide);
    }
    yield decoder
      ? { text: decoder.write(chunk), decoded: true }
      : { text: chunk.toString("latin1"), decoded: isAscii(chunk) };
  }
}

/** An accented Latin letter in UTF-8. As Windows-1252 it would be Ã and a sign, which nobody types. */
const UTF8_LETTER = /\xc3[\x80-\xbf]/;
const BEYOND_ASCII =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

/** For a line of UTF-8 with a stray byte, which should not garble its other accents. */
function decodeCharacter(raw: string): string {
  const bytes = Buffer.from(raw, "latin1");
  return isUtf8(bytes) ? bytes.toString() : iconv.decode(bytes, "win1252");
}

/** Each line is UTF-8 if it can be, else Windows-1252: files joined from several sources mix the two. */
function decodeLine(number: number, raw: string): Line {
  const unmarked = raw.replace(/^(\xef\xbb\xbf)+/, "");
  const bytes = Buffer.from(unmarked, "latin1");
  if (isAscii(bytes)) return { number, text: unmarked };
  if (isUtf8(bytes)) return { number, text: bytes.toString(), bytes: unmarked };
  if (!UTF8_LETTER.test(unmarked)) return { number, text: iconv.decode(bytes, "win1252") };
  return { number, text: unmarked.replace(BEYOND_ASCII, decodeCharacter), bytes: unmarked };
}

/** A character that the next piece may finish. */
const UNFINISHED = /[\xc2-\xf4][\x80-\xbf]{0,2}$/;

/** Text in any common encoding, with its line ends as they are. */
export async function* readText(chunks: AsyncIterable<Buffer>): AsyncGenerator<string> {
  let rest = "";
  for await (const { text, decoded } of pieces(chunks)) {
    if (decoded && rest === "") {
      yield text;
      continue;
    }
    const raw = rest + text;
    rest = UNFINISHED.exec(raw.slice(-3))?.[0] ?? "";
    yield decodeLine(0, raw.slice(0, raw.length - rest.length)).text;
  }
  if (rest !== "") yield decodeLine(0, rest).text;
}

/** Lines in any common encoding and with any line end, a batch at a time. */
export async function* readLines(chunks: AsyncIterable<Buffer>, longest: number): AsyncGenerator<Line[]> {
  let [rest, restDecoded, number] = ["", true, 0];
  const tooLong = (line: number): Refusal =>
    refuseFile(
      "local-line-too-long",
      `Line ${line} is longer than the limit of ${longest / 1024} KB. The file may have lost its line ends, or not be text.`,
      line,
    );
  const toLines = (texts: string[], decoded: boolean): Line[] =>
    texts.map((text) => {
      number++;
      if (text.length > longest) throw tooLong(number);
      return decoded ? { number, text } : decodeLine(number, text);
    });

  for await (const piece of pieces(chunks)) {
    const text = rest + piece.text;
    const decoded: boolean = restDecoded && piece.decoded;
    // Carriage returns at the very end may be the start of a CRLF, so they wait for the next piece.
    const waiting = text.endsWith("\r\r") ? 2 : text.endsWith("\r") ? 1 : 0;
    const body = text.slice(0, text.length - waiting);
    const texts = body.includes("\r") ? body.split(/\r{0,2}\n|\r/) : body.split("\n");
    rest = (texts.pop() ?? "") + "\r".repeat(waiting);
    restDecoded = piece.decoded && (texts.length > 0 || restDecoded);
    if (texts.length > 0) yield toLines(texts, decoded);
    if (rest.length - waiting > longest) throw tooLong(number + 1);
  }
  // DOS programs end a file with Ctrl-Z, and some transfers pad it with zeros.
  let end = rest.length;
  while (end > 0 && "\r\x1a\0".includes(rest.charAt(end - 1))) end--;
  if (end > 0) yield toLines([rest.slice(0, end)], restDecoded);
}

/** The lines that the Department's mailbox wraps around a file. */
export function isTransport({ text }: Line): boolean {
  return text.startsWith("O*N");
}

export function isBlank({ text }: Line): boolean {
  return !/\S/.test(text);
}
