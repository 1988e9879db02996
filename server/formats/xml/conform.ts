import { hideSsns } from "@/rules/values/ssn";
import type { XmlNode } from "./node";
import type { Shape, Value } from "./shape";

/** Where an element departs from its layout. A value is never repeated, since it could be an SSN. */
export interface Fault {
  kind: "unknown" | "order" | "content";
  line: number;
  name: string;
  message: string;
}

const shownName = (name: string): string => hideSsns(name.replace(/^\{.*\}/s, "")).slice(0, 60);

function add(faults: Fault[], kind: Fault["kind"], line: number, name: string, message: string): void {
  faults.push({ kind, line, name: shownName(name), message });
}

function checkAttributes(node: XmlNode, wanted: Shape["attributes"], faults: Fault[]): void {
  const { name, line, attributes } = node;
  for (const key in wanted) {
    const [given, value] = [attributes?.[key], wanted[key]];
    if (value && (given === undefined || !value.accepts(given)))
      add(faults, "content", line, name, `${name} needs a ${key} attribute that is ${value.form}.`);
  }
  for (const key in attributes) {
    if (Object.hasOwn(wanted, key)) continue;
    add(faults, "unknown", line, key, `${name} has no attribute named ${shownName(key)}.`);
    delete attributes[key];
  }
}

const NONE = {};

function checkValue(node: XmlNode, { accepts, form }: Value, faults: Fault[]): void {
  if (node.attributes) checkAttributes(node, NONE, faults);
  if (node.children.length > 0 || (node.nil ? node.text !== "" : !accepts(node.text)))
    add(faults, "content", node.line, node.name, `${node.name} must be ${form}.`);
}

/** Puts an element's children in the layout's order. Those of one place keep theirs. */
export function inOrder(node: XmlNode, { parts }: Shape): XmlNode {
  const placed = node.children.map((each) => ({ each, place: parts.get(each.name)?.place ?? 0 }));
  if (placed.some(({ place }, at) => at > 0 && place < (placed[at - 1]?.place ?? 0)))
    node.children = placed.sort((a, b) => a.place - b.place).map(({ each }) => each);
  return node;
}

/** Checks an element against its layout. What is unknown is taken out and the rest put in order, so that it can be written again. */
export function conform(node: XmlNode, layout: Shape, faults: Fault[] = []): Fault[] {
  const { name, line, children } = node;
  const { parts, required, rule } = layout;
  checkAttributes(node, layout.attributes, faults);
  if (node.text.trim() !== "")
    add(faults, "content", line, name, `${name} holds elements only, and no text.`);
  node.text = "";
  let [place, strays, unordered] = [0, false, false];
  for (const each of children) {
    const part = parts.get(each.name);
    if (!part) {
      const foreign = each.name.startsWith("{") ? " in that namespace" : "";
      add(
        faults,
        "unknown",
        each.line,
        each.name,
        `${name} has no element named ${shownName(each.name)}${foreign}.`,
      );
      strays = true;
      continue;
    }
    // The same text, but the layout's copy compares by identity and not letter by letter.
    each.name = part.name;
    if (part.place < place) {
      add(faults, "order", each.line, each.name, `${each.name} is out of order in ${name}.`);
      unordered = true;
    } else place = part.place;
    if (each.nil && !part.nillable)
      add(faults, "content", each.line, each.name, `${each.name} cannot be nil.`);
    else if ("form" in part.content) checkValue(each, part.content, faults);
    else conform(each, part.content, faults);
  }
  if (strays) node.children = children.filter((each) => parts.has(each.name));
  if (unordered) inOrder(node, layout);

  let run = 0;
  for (const [at, each] of node.children.entries()) {
    run = node.children[at - 1]?.name === each.name ? run + 1 : 1;
    const most = run > 1 ? (parts.get(each.name)?.most ?? 1) : 1;
    if (run === most + 1)
      add(faults, "content", each.line, each.name, `${name} takes at most ${most} of ${each.name}.`);
  }
  for (const part of required)
    if (!node.children.some((each) => each.name === part.name))
      add(faults, "content", line, part.name, `${name} lacks ${part.name}.`);
  const wrong = rule?.(node);
  if (wrong) add(faults, "content", line, name, wrong);
  return faults;
}
