import type { Namespace } from '../model.js';
import { createNamespace } from '../namespace.js';
import { compact } from './compact.js';
import { checkLimits, parseDocument } from './document.js';
import type { Element } from './element.js';
import { isDisguised, readEntry } from './read-entries.js';
import type { Context } from './read-types.js';
import { toText } from './text.js';

function nameOf(element: Element): string {
  return element.need('name');
}

function findNamespace(root: Element): Element {
  if (root.tag !== 'repository') root.fail('this is not GIR, whose root is <repository>');
  const version = root.get('version') ?? '1.2';
  if (!/^1(\.|$)/.test(version.trim())) root.fail(`GIR version ${version} is not supported, only 1.x`);
  const [namespace, another] = root.all('namespace');
  another?.fail('a file can hold only one namespace');
  return namespace ?? root.fail('it has no <namespace>');
}

function readDocument(source: string, text: string): Namespace {
  const root = parseDocument({ source, text });
  const element = findNamespace(root);
  const context: Context = {
    namespace: nameOf(element),
    disguised: new Set(element.all('record').filter(isDisguised).map(nameOf)),
    aliases: new Map(element.all('alias').map((alias) => [nameOf(alias), alias])),
  };
  return createNamespace({
    name: context.namespace,
    version: element.need('version'),
    source,
    format: 'gir',
    includes: root.all('include').map((each) => ({ name: nameOf(each), version: each.get('version') ?? '' })),
    sharedLibraries: element.list('shared-library'),
    identifierPrefixes: element.list('c:identifier-prefixes') ?? element.list('c:prefix'),
    symbolPrefixes: element.list('c:symbol-prefixes'),
    cIncludes: root.all('c:include').map(nameOf),
    packages: root.all('package').map(nameOf),
    entries: element.children.flatMap((child) => {
      const entry = readEntry(child, context);
      return entry?.name === '' ? child.fail('its name is empty') : (entry ?? []);
    }),
  });
}

/** Reads a whole GIR document. Bytes may be in any encoding that they declare. `source` names the file in messages. */
export function parseGir(input: Uint8Array | string, options: { readonly source?: string } = {}): Namespace {
  if (typeof input !== 'string' && !(input instanceof Uint8Array)) {
    throw new TypeError('parseGir takes the content of a GIR file, as a string or a Uint8Array');
  }
  const source = options.source ?? '<gir>';
  const text = toText(input, source);
  checkLimits({ source, text });
  const compacted = compact(text);
  try {
    return readDocument(source, compacted);
  } catch (error) {
    if (compacted.length === text.length) throw error;
    // Again, for the place of the mistake in the file.
    return readDocument(source, text);
  }
}
