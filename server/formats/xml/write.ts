import type { XmlNode } from "./node";

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';
export const XSI = "http://www.w3.org/2001/XMLSchema-instance";

const NAMED: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const SPECIAL = /[&<>"]|[^ -~]/gu;
/** Nearly every value, and far quicker to tell than to replace nothing. */
const PLAIN = /^[\w .:-]*$/;

function reference(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  const allowed =
    code < 0x20
      ? "\t\n\r".includes(character)
      : code < 0xd800 || (code > 0xdfff && code < 0xfffe) || code > 0xffff;
  return NAMED[character] ?? (allowed ? `&#${code};` : " ");
}

/** Plain ASCII, which no mailbox or editor can garble. A character that XML forbids becomes a space. */
const escaped = (text: string): string => (PLAIN.test(text) ? text : text.replace(SPECIAL, reference));

const INDENTS: string[] = [];
const indent = (depth: number): string => (INDENTS[depth] ??= "\t".repeat(depth));

export function startTag({ name, attributes }: Pick<XmlNode, "name" | "attributes">, depth: number): string {
  let tag = `${indent(depth)}<${name}`;
  for (const key in attributes) tag += ` ${key}="${escaped(attributes[key] ?? "")}"`;
  return `${tag}>`;
}

export const endTag = (name: string, depth: number): string => `${indent(depth)}</${name}>`;

/** Adds an element to `lines`, each tag on a line of its own. */
export function xmlLines(node: XmlNode, depth: number, lines: string[] = []): string[] {
  const { name, text, children, nil } = node;
  if (nil) lines.push(`${indent(depth)}<${name} xsi:nil="true"/>`);
  else if (children.length === 0) lines.push(`${startTag(node, depth)}${escaped(text)}</${name}>`);
  else {
    lines.push(startTag(node, depth));
    for (const each of children) xmlLines(each, depth + 1, lines);
    lines.push(endTag(name, depth));
  }
  return lines;
}
