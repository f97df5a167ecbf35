// GTK-Doc and gi-docgen text as a JSDoc comment.
import type { Documented, Member } from '../model.js';

const CONSTANTS: Readonly<Record<string, string>> = { NULL: 'null', TRUE: 'true', FALSE: 'false' };

/** Code is left as it is. In prose, `@name` would start a JSDoc tag. */
const MARKUP =
  /```[\s\S]*?```|\|\[(?:<!--\s*language="(\w+)"\s*-->)?([\s\S]*?)\]\||`[^`\n]*`|\[[a-z]+@([\w.:-]+)\]|(?<![\w/&])([@%#])([A-Za-z_]\w*(?::{1,2}[\w-]+)?)/g;

function markdown(text: string): string {
  return text.replace(MARKUP, (match, language = '', code?: string, link?: string, sigil?: string, word?: string) => {
    if (code !== undefined) return `\`\`\`${language.toLowerCase()}\n${code.replace(/^\n|\s+$/g, '')}\n\`\`\``;
    const name = link ?? word;
    if (name === undefined) return match;
    return `\`${sigil === '%' && Object.hasOwn(CONSTANTS, name) ? CONSTANTS[name] : name}\``;
  });
}

export const tag = (name: string, text: string | undefined): string[] => (text ? [`@${name} ${markdown(text)}`] : []);

/** The comment with its line end, or nothing. */
export function comment(subject: Documented & Partial<Member>, tags: readonly string[] = []): string {
  const { doc, since, deprecated, deprecatedVersion, deprecatedDoc } = subject;
  const why = [deprecatedVersion && `since ${deprecatedVersion}.`, deprecatedDoc].filter(Boolean).join(' ');
  const parts = [
    ...(doc ? [markdown(doc)] : []),
    ...tags,
    ...tag('since', since),
    ...(deprecated ? [`@deprecated ${markdown(why)}`] : []),
  ];
  if (parts.length === 0) return '';
  const lines = parts
    .join('\n')
    .replaceAll('*/', '*\\/')
    .split(/[\n\r\u2028\u2029]/);
  return lines.length === 1
    ? `/** ${lines[0]?.trim()} */\n`
    : `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join('\n')}\n */\n`;
}
