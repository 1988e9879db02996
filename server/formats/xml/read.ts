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
  /<(?<=(?:^[ \t]*|^O\*N[^<\r\n]*)<)(?:\?xml\s|!DOCTYPE|!ENTITY|!--|(?:[\w.-]+:)?(?:(?:CB)?CommonRecord|schema)[\s>])/m;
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
  const parser = new SaxesParser({ xmlns: true });
  const path: XmlNode[] = [];
  let start: ReturnType<typeof startOf> = null;
  let pieces: Piece[] = [];
  let [namespace, slice, ended] = ["", "", false];
  let [lastTag, held, heldBefore] = [0, 0, 0];

  const line = (): number => parser.line + (start?.line ?? 0);
  const refuse = (code: Parameters<typeof refuseFile>[0], message: string): never => {
    throw refuseFile(code, message, line());
  };
  function checkRun(position: number): void {
    if (position - lastTag > longest)
      refuse(
        "local-line-too-long",
        `At line ${line()}, the text between two tags is longer than the limit of ${longest / 1024} KB.`,
      );
  }
  function sawTag(): void {
    checkRun(parser.position);
    lastTag = parser.position;
  }
  function addText(text: string): void {
    const node = path[path.length - 1];
    // The space between an element's children means nothing.
    if (node && (node.children.length === 0 || text.trim() !== "")) node.text += text;
  }

  parser.on("error", ({ message }) => {
    if (ended) return;
    if (slice.includes("<!ENTITY") || slice.includes("<!DOCTYPE")) refuse("local-xml-dtd", DTD);
    const column = Math.max(1, parser.column + (parser.line === 1 ? (start?.column ?? 0) : 0));
    const cause = hideSsns(message.replace(/^\d+:\d+: /, "").replace(/\.$/, "")).slice(0, 200);
    refuse(
      "cod-210",
      `The XML is malformed at line ${line()}, column ${column}: ${cause}. It may have been cut short or changed by hand.`,
    );
  });
  parser.on("doctype", () => refuse("local-xml-dtd", DTD));
  parser.on("text", addText);
  parser.on("cdata", addText);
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
    const node = nodeOf(tag, namespace, line());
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
  parser.on("closetag", () => {
    sawTag();
    const [depth, node, parent] = [path.length, path.pop(), path[path.length - 1]];
    ended = !parent;
    if (!node || !parent || !isPiece(node.name, depth)) return;
    pieces.push({ node, parent });
    held = heldBefore;
  });

  let fed = 0;
  for await (const text of withWholeHead(readText(open()))) {
    const from = start ? 0 : (start = startOf(text) ?? { at: 0, line: 0, column: 0 }).at;
    for (let at = from; at < text.length; at += SLICE) {
      parser.write((slice = text.slice(at, at + SLICE)));
      checkRun((fed += slice.length));
      if (pieces.length > 0) yield pieces;
      pieces = [];
    }
  }
  if (!ended) parser.close();
}
