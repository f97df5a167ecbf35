// The npm package `marked` as a GObject library: Markdown for any GNOME program, as HTML or as a label's markup.
import { readFile } from 'node:fs/promises';
import { defineErrorDomain, defineFunction, GObject, gtype, method, property } from 'gi-bridge/runtime';
import { Marked, type MarkedToken, type Token } from 'marked';

/** The level of the smallest heading. */
export const MAX_LEVEL = 6;

/** Why there is no document. */
export const MarkdownError = defineErrorDomain('MarkdownError', {
  /** The file cannot be read. */
  UNREADABLE: 0,
});

const parser = new Marked();
const escaped = (text: string): string => text.replace(/[&<>"]/g, (each) => `&#${each.charCodeAt(0)};`);
const PANGO_TAGS: Readonly<Record<string, string>> = { strong: 'b', em: 'i', del: 's', codespan: 'tt', code: 'tt' };

/** A text in GitHub's flavour of Markdown. */
@gtype('MarkdownDocument')
export class Document extends GObject.Object {
  /** The Markdown itself. */
  @property('string', { nullable: false }) accessor text = '';

  /** What stands before each item of a list, in Pango markup. */
  @property('string', { nullable: false }) accessor bullet = '•';

  /** Reads a document from a file. */
  @method({ constructs: true, params: { path: 'string' } })
  static async newFromFile(path: string, signal?: AbortSignal): Promise<Document> {
    const text = await readFile(path, { encoding: 'utf8', signal }).catch(({ message }: Error) => {
      throw new MarkdownError({ code: MarkdownError.UNREADABLE, message });
    });
    return new Document({ text });
  }

  /**
   * Says where a link leads. A subclass may redirect it.
   * @param target the link as it is written
   */
  @method({ virtual: true, params: { target: 'string' }, returns: 'string' })
  resolveLink(target: string): string {
    return target;
  }

  /** Calls `visit` for each heading, in order. */
  @method({ params: { visit: { callback: { name: 'HeadingFunc', params: { level: 'int', title: 'string' } } } } })
  eachHeading(visit: (level: number, title: string) => void): void {
    for (const token of parser.lexer(this.text)) if (token.type === 'heading') visit(token.depth, token.text);
  }

  /** Gives the document as markup for a `GtkLabel`. */
  @method({ returns: 'string' })
  toPango(): string {
    return this.#markup(parser.lexer(this.text)).trimEnd();
  }

  #markup(tokens: readonly Token[]): string {
    return tokens.map((token) => this.#markupOf(token as MarkedToken)).join('');
  }

  #markupOf(token: MarkedToken): string {
    if (token.type === 'list')
      return token.items.map((item) => `${this.bullet} ${this.#markup(item.tokens)}`).join('\n');
    const inner =
      'tokens' in token && token.tokens
        ? this.#markup(token.tokens)
        : escaped('text' in token ? token.text : token.raw);
    if (token.type === 'heading') return `<big><b>${inner}</b></big>${/\n*$/.exec(token.raw)}`;
    if (token.type === 'link') return `<a href="${escaped(this.resolveLink(token.href))}">${inner}</a>`;
    const tag = PANGO_TAGS[token.type];
    return tag ? `<${tag}>${inner}</${tag}>` : inner;
  }
}

/** Turns Markdown into HTML. HTML in the text passes as it is. */
export const toHtml = defineFunction(
  'markdown_to_html',
  { params: { text: 'string' }, returns: 'string' },
  (text: string) => parser.parse(text, { async: false }),
);
