import { failAt } from './text.js';

export interface Document {
  readonly source: string;
  readonly text: string;
}

/** An XML element. Its names carry GIR's conventional prefixes, whichever ones the file used. */
export class Element {
  readonly attributes = new Map<string, string>();
  readonly children: Element[] = [];
  readonly tag: string;
  text = '';
  readonly #document: Document;
  readonly #index: number;

  constructor(tag: string, document: Document, index: number) {
    this.tag = tag;
    this.#document = document;
    this.#index = index;
  }

  fail(problem: string): never {
    const name = this.get('name');
    const element = `<${this.tag}${name === undefined ? '' : ` name="${name}"`}>`;
    return failAt(this.#document.source, this.#document.text, this.#index, `${element}: ${problem}`);
  }

  child(tag: string): Element | undefined {
    return this.children.find((child) => child.tag === tag);
  }

  all(...tags: string[]): Element[] {
    return this.children.filter((child) => tags.includes(child.tag));
  }

  get(attribute: string): string | undefined {
    return this.attributes.get(attribute);
  }

  need(attribute: string): string {
    return this.get(attribute) ?? this.fail(`the attribute '${attribute}' is missing`);
  }

  choice<const T extends string>(attribute: string, choices: readonly T[]): T | undefined {
    const value = this.get(attribute)?.trim();
    if (value === undefined) return undefined;
    const choice = choices.find((each) => each === value.toLowerCase());
    return choice ?? this.fail(`${attribute}="${value}" is not one of ${choices.join(', ')}`);
  }

  flag(attribute: string, absent = false): boolean {
    const value = this.choice(attribute, ['0', '1', 'false', 'true']);
    return value === undefined ? absent : value === '1' || value === 'true';
  }

  /** An index or a size. -1 stands for none. */
  count(attribute: string): number | undefined {
    const value = this.get(attribute)?.trim();
    if (value === undefined || value === '-1') return undefined;
    return /^\d{1,9}$/.test(value) ? Number(value) : this.fail(`${attribute}="${value}" is not an index or a size`);
  }

  list(attribute: string): string[] | undefined {
    return this.get(attribute)
      ?.split(',')
      .map((item) => item.trim())
      .filter(Boolean);
  }
}
