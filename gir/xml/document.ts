import type * as FastXmlParser from 'fast-xml-parser';
import { MetadataError } from '../errors.js';
import { once } from '../lazy.js';
import { requireModule } from '../require.js';
import { type Document, Element } from './element.js';
import { References } from './references.js';
import { failAt } from './text.js';
import { XML_NAMESPACES } from './vocabulary.js';

const MAX_DEPTH = 100;
const MAX_NODES = 1_000_000;
const MAX_PREFIXES = 100;
const MAX_RUN = 4 * 2 ** 20;

/** Loading it takes longer than all the rest of start-up, and most programs read only typelibs. */
const library = once((): typeof FastXmlParser => requireModule('fast-xml-parser'));

/** Starts every tag and attribute name, since the parser refuses names such as `constructor`. No XML name can. */
const MARK = '$';

/** A node of the parser's ordered output. An element has one more key, its marked tag, for its children. */
interface ParsedNode {
  readonly ':@'?: Readonly<Record<string, string>>;
  readonly '#text'?: string;
  readonly '#cdata'?: readonly ParsedNode[];
  readonly [tag: `${typeof MARK}${string}`]: readonly ParsedNode[];
  readonly [metadata: symbol]: { readonly startIndex: number } | undefined;
}

/** From the file's prefixes to the conventional ones. */
type Prefixes = ReadonlyMap<string, string>;

/** A quick pass over the tags, so that an oversized document is refused before a tree is built. */
export function checkLimits({ source, text }: Document): void {
  if (text.includes('\0')) failAt(source, text, text.indexOf('\0'), 'XML cannot contain a NUL character');
  const open: number[] = [];
  let nodes = 0;
  let previous = 0;
  const tokens =
    /<!--[\s\S]*?(?:-->|$)|<!\[CDATA\[[\s\S]*?(?:\]\]>|$)|<[!?]|<\/|<(?:[^<>"']|"[^<"]*"|'[^<']*'){0,9999}|$/g;
  for (const { 0: token, index } of text.matchAll(tokens)) {
    if (index - previous > MAX_RUN) failAt(source, text, previous, 'a tag or text is longer than the limit of 4 MiB');
    previous = index;
    if (token !== '</' && ++nodes > MAX_NODES) {
      failAt(source, text, index, `there are more than ${MAX_NODES} elements and comments`);
    }
    if (token === '</') open.pop();
    else if (token !== '' && token[1] !== '!' && token[1] !== '?') {
      if (!token.endsWith('/') && open.push(index) > MAX_DEPTH) {
        failAt(source, text, index, `elements are nested deeper than the limit of ${MAX_DEPTH}`);
      }
    }
  }
  if (!/^\s*</.test(text)) failAt(source, text, 0, 'this is not GIR: it does not start with an XML tag');
}

function checkWellFormed({ source, text }: Document): void {
  // Blank lines before the declaration are a harmless slip. Turning it into another instruction keeps positions.
  const result = library().XMLValidator.validate(text.replace(/^(\s+<\?)xml/, '$1XML'));
  if (result === true) return;
  const { msg, line, col } = result.err;
  // The validator puts this one at the start of the file.
  if (/^Invalid '\[|^Unclosed tag/.test(msg)) failAt(source, text, text.length, 'the file ends inside an element');
  throw new MetadataError(`${source}:${line}:${col ?? 1}: ${msg}`);
}

function parseNodes({ source, text }: Document, references: References): readonly ParsedNode[] {
  const ignore = () => {};
  const parser = new (library().XMLParser)({
    preserveOrder: true,
    captureMetaData: true,
    ignoreAttributes: false,
    ignoreDeclaration: true,
    ignorePiTags: true,
    attributeNamePrefix: MARK,
    // It is called twice for an empty element, so a marked name must stay as it is.
    transformTagName: (tag) => (tag.startsWith(MARK) ? tag : MARK + tag),
    cdataPropName: '#cdata',
    parseTagValue: false,
    trimValues: false,
    jPath: false,
    maxNestedTags: MAX_DEPTH,
    // References are expanded later, where an error can name its place.
    entityDecoder: {
      addInputEntities: (entities) => references.declare(entities),
      decode: (raw) => raw,
      reset: ignore,
      setExternalEntities: ignore,
      setXmlVersion: ignore,
    },
  });
  try {
    return parser.parse(text);
  } catch (error) {
    // The validator has passed all but the DOCTYPE, and constructs that the end of the file cuts off.
    const doctype = text.indexOf('<!D');
    return failAt(source, text, doctype < 0 ? text.length : doctype, (error as Error).message);
  }
}

function bindPrefixes(inherited: Prefixes, attributes: Readonly<Record<string, string>>): Prefixes {
  let prefixes: Map<string, string> | undefined;
  for (const key in attributes) {
    if (key !== `${MARK}xmlns` && !key.startsWith(`${MARK}xmlns:`)) continue;
    const conventional = Object.entries(XML_NAMESPACES).find(([, uri]) => uri === attributes[key])?.[0];
    prefixes ??= new Map(inherited);
    prefixes.set(key.slice(`${MARK}xmlns:`.length), conventional ?? 'unknown');
  }
  return prefixes ?? inherited;
}

function conventionalName(marked: string, prefixes: Prefixes, isTag: boolean): string {
  const colon = marked.indexOf(':');
  const local = marked.slice(colon < 0 ? MARK.length : colon + 1);
  if (colon < 0 && !isTag) return local;
  const written = colon < 0 ? '' : marked.slice(MARK.length, colon);
  const prefix = prefixes.get(written) ?? written;
  return prefix === '' ? local : `${prefix}:${local}`;
}

/** Parses XML that has passed `checkLimits` into its root element. Nothing outside the text is ever read. */
export function parseDocument(document: Document): Element {
  checkWellFormed(document);
  const references = new References();
  const metadata = library().XMLParser.getMetaDataSymbol() as symbol;

  function convert(node: ParsedNode, inherited: Prefixes): Element | undefined {
    const tag = Object.keys(node).find((key): key is `${typeof MARK}${string}` => key.startsWith(MARK));
    if (tag === undefined) return undefined;
    const attributes = node[':@'] ?? {};
    const prefixes = bindPrefixes(inherited, attributes);
    const element = new Element(conventionalName(tag, prefixes, true), document, node[metadata]?.startIndex ?? 0);
    if (prefixes.size > MAX_PREFIXES) element.fail(`more than ${MAX_PREFIXES} namespace prefixes are declared`);
    for (const [key, raw] of Object.entries(attributes)) {
      element.attributes.set(
        conventionalName(key, prefixes, false),
        references.expand(raw.replace(/[\t\n]/g, ' '), element),
      );
    }
    for (const child of node[tag] ?? []) {
      if (child['#text'] !== undefined) element.text += references.expand(child['#text'], element);
      else if (child['#cdata']) element.text += child['#cdata'][0]?.['#text'] ?? '';
      else {
        const converted = convert(child, prefixes);
        if (converted) element.children.push(converted);
      }
    }
    return element;
  }

  const [root, extra] = parseNodes(document, references).flatMap((node) => convert(node, new Map()) ?? []);
  extra?.fail('a document has only one root element');
  return root ?? failAt(document.source, document.text, 0, 'this is not GIR: there is no XML element');
}
