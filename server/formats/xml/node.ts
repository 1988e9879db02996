export interface XmlNode {
  /** Without its prefix. One from another namespace than the root's has that in braces before it. */
  name: string;
  /** Where it starts in the file. Zero for one that was made here. */
  line: number;
  text: string;
  children: XmlNode[];
  attributes: Record<string, string> | null;
  /** `xsi:nil`, which asks that a value be cleared. */
  nil: boolean;
}

/** Null, undefined and false stand for an element that is left out. */
export type MaybeNode = XmlNode | null | undefined | false;

export function element(
  name: string,
  children: readonly MaybeNode[],
  attributes: XmlNode["attributes"] = null,
): XmlNode {
  return { name, line: 0, text: "", children: children.filter((each) => !!each), attributes, nil: false };
}

/** Null where there is no value, since an empty element would blank what the reader holds. */
export function leaf(name: string, value: string | number | boolean | null | undefined): XmlNode | null {
  if (value === null || value === undefined || value === "") return null;
  return { name, line: 0, text: String(value), children: [], attributes: null, nil: false };
}

export function child(node: MaybeNode, name: string): XmlNode | undefined {
  if (node) for (const each of node.children) if (each.name === name) return each;
  return undefined;
}

export const childrenNamed = (node: MaybeNode, name: string): XmlNode[] =>
  node ? node.children.filter((each) => each.name === name) : [];

/** A child's text, trimmed. Null if it is missing, nil or blank. */
export const textOf = (node: MaybeNode, name: string): string | null =>
  child(node, name)?.text.trim() || null;

export function flagOf(node: MaybeNode, name: string): boolean | null {
  const text = textOf(node, name);
  return text === null ? null : text === "true" || text === "1";
}

export function numberOf(node: MaybeNode, name: string): number | null {
  const text = textOf(node, name);
  return text === null ? null : Number.parseInt(text, 10);
}

/** A date without the time zone that XML allows after it. */
export const dayOf = (node: MaybeNode, name: string): string | null =>
  textOf(node, name)?.slice(0, 10) ?? null;

/** Decimal text as a scaled integer. NaN if it has more places than that holds. */
export function scaledText(text: string, places: number): number {
  const [, minus, whole = "", part = ""] = /^(?:(-)|\+)?(\d*)(?:\.(\d*?)0*)?$/.exec(text) ?? [];
  if (!/\d/.test(text) || part.length > places || !/^[+-]?[\d.]+$/.test(text)) return NaN;
  const scaled = Number(whole + part.padEnd(places, "0"));
  return minus && scaled > 0 ? -scaled : scaled;
}

export function scaledOf(node: MaybeNode, name: string, places: number): number | null {
  const text = textOf(node, name);
  return text === null ? null : scaledText(text, places);
}
