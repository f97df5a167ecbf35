/** `true` is written as 1. An attribute that is `false` or `undefined` is left out. */
export type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;

export interface XmlNode {
  readonly tag: string;
  readonly attributes: Attributes;
  readonly content: string | readonly XmlNode[];
}

export function node(tag: string, attributes: Attributes, ...children: (XmlNode | XmlNode[] | undefined)[]): XmlNode {
  return { tag, attributes, content: children.flatMap((child) => child ?? []) };
}

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const NOT_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;
// A parser turns a literal CR into LF, and in an attribute any literal white space into a space.
const SPECIAL_IN_TEXT = /[&<>\r]/g;
const SPECIAL_IN_ATTRIBUTES = /[&<>"\t\n\r]/g;

function escaped(text: string, special: RegExp, place: string): string {
  const code = NOT_XML.exec(text)?.[0].charCodeAt(0);
  if (code !== undefined) {
    const character = `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
    throw new RangeError(`Cannot write ${place} as GIR: XML cannot hold the character ${character}`);
  }
  return text.replace(special, (character) => ENTITIES[character] ?? `&#${character.charCodeAt(0)};`);
}

function addLines(lines: string[], { tag, attributes, content }: XmlNode, indent: string, owner: string): void {
  const name = attributes.name ?? attributes['glib:name'];
  const place = name === undefined ? owner : `${owner}${owner && '.'}${name}`;
  let start = `${indent}<${tag}`;
  for (const [key, value] of Object.entries(attributes)) {
    if (value === undefined || value === false) continue;
    start += ` ${key}="${escaped(value === true ? '1' : String(value), SPECIAL_IN_ATTRIBUTES, place)}"`;
  }
  if (typeof content === 'string') lines.push(`${start}>${escaped(content, SPECIAL_IN_TEXT, place)}</${tag}>`);
  else if (content.length === 0) lines.push(`${start}/>`);
  else {
    lines.push(`${start}>`);
    for (const child of content) addLines(lines, child, `${indent}  `, place);
    lines.push(`${indent}</${tag}>`);
  }
}

export function serialize(root: XmlNode): string {
  const lines = ['<?xml version="1.0" encoding="UTF-8"?>'];
  addLines(lines, root, '', '');
  return `${lines.join('\n')}\n`;
}
