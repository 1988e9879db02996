import { SaxesParser, type SaxesTagNS } from "saxes";
import { formatCount } from "@/rules/values/money";
import { hideSsns } from "@/rules/values/ssn";
import { readText, refuseFile } from "../lines";
import type { XmlNode } from "./node";
import { XSI } from "./write";

export interface XmlSource {
  /** Starts the file from the top. */
  open: () => AsyncIterable<Buffer>;
  /** The most levels of elements. */
  deepest: number;
  /** The most characters between one tag and the next. A document may well be all on one line. */
  longest: number;
}

const XMLNS = "http://www.w3.org/2000/xmlns/";
const HEAD = 4096;
const SLICE = 64 * 1024;
/** Far more than one student's, or the envelope's. */
const MOST_HELD = 200_000;

// The `<` comes first, since looking back from every character of a long line takes quadratic time.
const START =
  /<(?<=(?:^[ \t]*|O\*N\d\d[^<\r\n]*)<)(?:\?xml\s|!DOCTYPE|!ENTITY|!--|(?:[\w.-]+:)?(?:(?:CB)?CommonRecord|schema)[\s>])/m;
const LINE_END = /\r\n|\r|\n/;
const MOST_LINES_ABOVE = 6;

/** Where XML starts, below any title and transport lines. Null if this is not XML. */
function startOf(head: string): { at: number; line: number; column: number } | null {
  const at = head.slice(0, HEAD).search(START);
  const above = head.slice(0, Math.max(0, at)).split(LINE_END);
  if (at < 0 || above.filter((line) => line.trim() !== "").length > MOST_LINES_ABOVE) return null;
  return { at, line: above.length - 1, column: above.at(-1)?.length ?? 0 };
}

async function* withWholeHead(texts: AsyncIterable<string>): AsyncGenerator<string> {
  let head: string | null = "";
  for await (const text of texts) {
    if (head === null) yield text;
    else if ((head += text).length >= HEAD) {
      yield head;
      head = null;
    }
  }
  if (head) yield head;
}

export async function isXml(open: XmlSource["open"]): Promise<boolean> {
  for await (const head of withWholeHead(readText(open()))) return startOf(head) !== null;
  return false;
}

/** An element that is handed out as soon as it ends, with the element that held it. */
export interface Piece {
  node: XmlNode;
  parent: XmlNode;
}

export interface XmlReading {
  /** Told of the root before anything in it is read. It may refuse the file. */
  onRoot: (root: XmlNode, namespace: string) => void;
  /** The root is at depth 1. A piece is left out of the root, so that memory stays flat. */
  isPiece: (name: string, depth: number) => boolean;
}

const DTD =
  "This XML has a DTD or an entity declaration. No federal document has one, so it is not read. Write the file again without it.";

const AMPERSAND = "an & stands by itself. Write it as &amp;.";

interface Place {
  line: number;
  column: number;
}

const malformed = ({ line, column }: Place, cause: string): Error =>
  refuseFile("cod-210", `The XML is malformed at line ${line}, column ${column}: ${cause}`, line);

/** The parser's message in plainer words. `closed` is the element that it last took to have ended. */
function causeOf(message: string, closed: string): string {
  const said = hideSsns(message.replace(/^\d+:\d+: /, "").replace(/\.$/, "")).slice(0, 200);
  const open = /^unclosed tag: (.*)/.exec(said)?.[1];
  if (open) return `the file ends inside ${open}, so it was cut short. Get the whole file again.`;
  if (said === "unexpected close tag")
    return `this end tag does not match the open element, ${hideSsns(closed).slice(0, 60)}.`;
  return `${said}. It may have been cut short or changed by hand.`;
}

/** Splits after an & that starts no reference, or none that ends in this slice. */
const BARE_AMPERSAND = /(?<=&)(?!#?\w+;)/;
const DECLARATION = /<!(?:ENTITY|DOCTYPE)/;
/** The parser reads this much of a `<!` before it gives up on it. */
const LOOK_BACK = "<!DOCTYPE".length;

/** `on` adds a property, and a seventh turns the parser into a hash table at a third of the speed. These are added in a way that does not. */
function newParser(): SaxesParser<{ xmlns: true }> {
  const parser = new SaxesParser({ xmlns: true });
  for (const event of ["error", "doctype", "text", "cdata", "comment", "openTagStart", "openTag", "closeTag"])
    Object.defineProperty(parser, `${event}Handler`, {
      writable: true,
      enumerable: true,
      configurable: true,
    });
  return parser;
}

function nodeOf({ local, uri, attributes }: SaxesTagNS, namespace: string, line: number): XmlNode {
  const name = uri === namespace ? local : `{${uri}}${local}`;
  const node: XmlNode = { name, line, text: "", children: [], attributes: null, nil: false };
  for (const key in attributes) {
    const each = attributes[key];
    if (!each || each.uri === XMLNS) continue;
    if (each.uri !== XSI)
      (node.attributes ??= Object.create(null) as Record<string, string>)[key] = each.value;
    else if (each.local === "nil") node.nil = /^\s*(true|1)\s*$/.test(each.value);
  }
  return node;
}

/** Reads one document as a stream, and refuses it with the line and column of its first fault. */
export async function* readXml(
  { open, deepest, longest }: XmlSource,
  { onRoot, isPiece }: XmlReading,
): AsyncGenerator<Piece[]> {
  const parser = newParser();
  const path: XmlNode[] = [];
  let start: ReturnType<typeof startOf> = null;
  let pieces: Piece[] = [];
  let [namespace, before, recent, closed, ended] = ["", "", "", "", false];
  let [fed, lastTag, tagLine, held, heldBefore] = [0, 0, 0, 0, 0];
  // The parser takes all up to the next semicolon as an entity's name, so it would fail far from the cause.
  let ampersand: Place | null = null;

  const line = (): number => parser.line + (start?.line ?? 0);
  const refuse = (code: Parameters<typeof refuseFile>[0], message: string): never => {
    throw refuseFile(code, message, line());
  };
  const place = (): Place => ({
    line: line(),
    column: Math.max(1, parser.column + (parser.line === 1 ? (start?.column ?? 0) : 0)),
  });
  function checkRun(position: number): void {
    if (position - lastTag <= longest) return;
    if (ampersand && !ended) throw malformed(ampersand, AMPERSAND);
    refuse(
      "local-line-too-long",
      `At line ${line()}, the text between two tags is longer than the limit of ${longest / 1024} KB.`,
    );
  }
  function sawTag(): void {
    checkRun(parser.position);
    lastTag = parser.position;
    ampersand = null;
  }
  function addText(text: string): void {
    ampersand = null;
    const node = path[path.length - 1];
    // The space between an element's children means nothing.
    if (node && (node.children.length === 0 || text.trim() !== "")) node.text += text;
  }

  parser.on("error", ({ message }) => {
    // Transport lines may follow the document. The parser closes the root before it sees that an end tag is wrong.
    if (ended && parser.position > lastTag) return;
    const read = (before + recent).slice(0, before.length + recent.length - (fed - parser.position));
    if (DECLARATION.test(read.slice(-LOOK_BACK))) refuse("local-xml-dtd", DTD);
    throw ampersand ? malformed(ampersand, AMPERSAND) : malformed(place(), causeOf(message, closed));
  });
  parser.on("doctype", () => refuse("local-xml-dtd", DTD));
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("comment", () => (ampersand = null));
  // Its attributes may run on over several lines. A line end may also be what ended its name.
  parser.on("opentagstart", () => (tagLine = line() - Number(parser.column === 0)));
  parser.on("opentag", (tag) => {
    sawTag();
    if (ended)
      refuse("cod-210", `A second document starts at line ${line()}. Save each as a file of its own.`);
    if (path.length >= deepest)
      refuse(
        "local-xml-too-deep",
        `At line ${line()}, the XML is nested past the limit of ${deepest} levels.`,
      );
    const parent = path[path.length - 1];
    if (!parent) namespace = tag.uri;
    const node = nodeOf(tag, namespace, tagLine);
    path.push(node);
    if (!parent) return onRoot(node, namespace);
    if (parent.children.length === 0 && parent.text.trim() === "") parent.text = "";
    if (isPiece(node.name, path.length)) heldBefore = held;
    else parent.children.push(node);
    if (++held > MOST_HELD)
      refuse(
        "local-file-too-large",
        `At line ${line()}, one part of the document passes the limit of ${formatCount(MOST_HELD)} elements.`,
      );
  });
  parser.on("closetag", ({ name }) => {
    sawTag();
    closed = name;
    const [depth, node, parent] = [path.length, path.pop(), path[path.length - 1]];
    ended = !parent;
    if (!node || !parent || !isPiece(node.name, depth)) return;
    pieces.push({ node, parent });
    held = heldBefore;
  });

  function feed(slice: string): void {
    for (const part of slice.includes("&") ? slice.split(BARE_AMPERSAND) : [slice]) {
      [before, recent] = [(before + recent.slice(-LOOK_BACK)).slice(-LOOK_BACK), part];
      fed += part.length;
      parser.write(part);
      if (part.endsWith("&")) ampersand ??= place();
    }
    checkRun(fed);
  }

  for await (const text of withWholeHead(readText(open()))) {
    const from = start ? 0 : (start = startOf(text) ?? { at: 0, line: 0, column: 0 }).at;
    for (let at = from; at < text.length; at += SLICE) {
      feed(text.slice(at, at + SLICE));
      if (pieces.length > 0) yield pieces;
      pieces = [];
    }
  }
  // A file can be cut in the middle of a sound reference.
  if (/&#?\w*$/.test(before + recent)) ampersand = null;
  if (!ended) parser.close();
}
