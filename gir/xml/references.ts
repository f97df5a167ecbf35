import type { Element } from './element.js';

const PREDEFINED = new Map(Object.entries({ lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" }));
const MAX_EXPANSION = 2 ** 20;

/** Replaces the character and entity references of one document. */
export class References {
  readonly #declared = new Map<string, string>();
  #expansion = 0;

  declare(entities: Readonly<Record<string, string>>): void {
    for (const [name, value] of Object.entries(entities)) this.#declared.set(name, value);
  }

  expand(text: string, element: Element): string {
    if (!text.includes('&')) return text;
    return text.replace(/&(?:([^\s&;]{1,100});)?/g, (_, name: string | undefined) => {
      if (name === undefined) return element.fail("a lone '&' must be written as &amp;");
      return PREDEFINED.get(name) ?? (name.startsWith('#') ? character(name, element) : this.#entity(name, element));
    });
  }

  #entity(name: string, element: Element): string {
    const value = this.#declared.get(name);
    if (value === undefined || value.includes('<')) {
      return element.fail(`the entity &${name}; is not declared as plain text, without markup or other entities`);
    }
    this.#expansion += value.length;
    if (this.#expansion > MAX_EXPANSION) element.fail('entities expand to more than the limit of 1 MiB');
    return value;
  }
}

function character(name: string, element: Element): string {
  const code = /^#(\d+|x[\da-fA-F]+)$/.test(name) ? Number(`0${name.slice(1)}`) : 0;
  const valid = code > 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
  return valid ? String.fromCodePoint(code) : element.fail(`&${name}; is not a character`);
}
