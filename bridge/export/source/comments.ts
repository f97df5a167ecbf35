// Documentation comments: their text, and the tags that GIR has a place for.
import { UNWRITABLE } from '../../../gir/export/values.js';
import type { Documented } from '../../../runtime/definition/model.js';

export interface Comment extends Documented {
  readonly params: ReadonlyMap<string, string>;
  readonly returns?: string;
  /** Marked `@internal`: not meant for other languages. */
  readonly internal: boolean;
}

const TAG = /^@(\w+)\s*([\s\S]*)$/;
const TYPE = /^\{[^}]*\}\s*/;

/** Splits at each tag that begins a line outside a block of code, or follows a sentence in a comment of one line. */
function sections(text: string): string[] {
  if (!text.includes('\n')) return ` ${text}`.split(/\s(?=@(?:param|returns?|since|deprecated|throws|internal)\b)/);
  const found = [''];
  let inCode = false;
  for (const line of text.split('\n')) {
    if (line.trimStart().startsWith('```')) inCode = !inCode;
    if (!inCode && /^\s*@\w/.test(line)) found.push('');
    found[found.length - 1] += `${line}\n`;
  }
  return found;
}

/** `source` is what lies between the comment's delimiters. */
export function parseComment(source: string): Comment {
  const text = source
    .replace(/\r\n?/g, '\n')
    .replace(/^[ \t]*\* ?/gm, '')
    .replace(
      /\{@link(?:code|plain)?\s+([^\s|}]+)[\s|]*([^}]*)\}/g,
      (_, target: string, label: string) => label || target,
    )
    .replace(UNWRITABLE, '\ufffd');
  const [first = '', ...tagged] = sections(text).map((each) => each.trim());
  const paragraphs = [first];
  const params = new Map<string, string>();
  const fields: { returns?: string; since?: string; deprecated?: string | true } = {};
  let internal = false;
  for (const section of tagged) {
    const [, tag, rest = ''] = TAG.exec(section) ?? [];
    const parameter = tag === 'param' && /^\[?([\w$]+)\S*\s*(?:- )?([\s\S]*)$/.exec(rest.replace(TYPE, ''));
    if (parameter) params.set(parameter[1] as string, parameter[2] as string);
    else if (tag === 'returns' || tag === 'return') fields.returns = rest.replace(TYPE, '');
    else if (tag === 'since') fields.since = rest;
    else if (tag === 'deprecated') fields.deprecated = rest || true;
    else if (tag === 'internal') internal = true;
    else if (tag === 'remarks') paragraphs.push(rest);
    else if (tag && rest) paragraphs.push(`${tag.replace(/^./, (letter) => letter.toUpperCase())}: ${rest}`);
  }
  return { ...fields, doc: paragraphs.filter(Boolean).join('\n\n') || undefined, params, internal };
}
