// The module that declares one namespace. It follows bridge/namespace.ts.
import type { ConstantInfo, Entry, Namespace, NamespaceId, TypeRef } from '../model.js';
import type { Classes } from './classes.js';
import type { Context } from './context.js';
import { comment } from './docs.js';
import { declareEnum, statementsOf } from './enums.js';
import { brandKey, datumOf, functionMember } from './members.js';
import { namespaceOverrideOf } from './overrides.js';
import { declareRecord } from './records.js';
import { arrowText, callbackSignature, signatureComment } from './signatures.js';
import { block, exported, isIdentifierName, quote } from './syntax.js';
import { canCross, typeText } from './types.js';
import { declareAlias, declareLostNames, originalOf, partWithNamesOf } from './unix.js';

export const idOf = ({ name, version }: NamespaceId): string => `${name}-${version}`;

export const specifierOf = ({ name, version }: NamespaceId): string => quote(`gi://${name}?version=${version}`);

/** A namespace's dependencies, direct or not, and itself. GObject and GLib stand beneath everything. */
export function closureOf(context: Context, root: Namespace): Namespace[] {
  const found = new Set([root, context.namespace('GObject')]);
  for (const each of found) {
    for (const { name } of each.includes) found.add(context.namespace(name));
    found.add(partWithNamesOf(context, each) ?? each);
  }
  return [...found];
}

function declareConstant(context: Context, info: ConstantInfo): string[] {
  const { name, value, type } = info;
  if (!info.introspectable || value === null) return [];
  const isEnum = type.kind === 'named' && /^(enum|flags)$/.test(context.find(type)?.kind ?? '');
  return statementsOf(datumOf(name, info, isEnum ? typeText(context, type, 'fromC') : typeof value));
}

function declareEntry(context: Context, classes: Classes, namespace: string, entry: Entry): string[] {
  const typeAlias = (doc: string, type: string): string[] =>
    exported(entry.name, (name, modifier) => [`${doc}${modifier}type ${name} = ${type};`]);
  const original = originalOf(context, namespace, entry);
  if (original) return declareAlias(context, entry.name, original, entry);
  switch (entry.kind) {
    case 'function':
      return functionMember(context, entry, { namespace }).flatMap(statementsOf);
    case 'constant':
      return declareConstant(context, entry);
    case 'enum':
    case 'flags':
      return declareEnum(context, entry);
    case 'record':
    case 'union':
    case 'boxed':
      return declareRecord(context, entry);
    case 'class':
    case 'interface':
      return classes.declare(entry);
    case 'callback': {
      const signature = callbackSignature(context, entry);
      return signature ? typeAlias(signatureComment(signature), arrowText(signature)) : [];
    }
    case 'alias':
      return canCross(context, entry.target) ? typeAlias(comment(entry), typeText(context, entry.target, 'fromC')) : [];
  }
}

/** Leads from the brand of each class and interface to its signals. overrides/GObject-2.0/signals.d.ts reads it. */
function registryLines(context: Context, namespace: Namespace): string[] {
  return namespace.names().flatMap((name) => {
    const entry = context.find({ namespace: namespace.name, name });
    if (entry?.kind !== 'class' && entry?.kind !== 'interface') return [];
    if (originalOf(context, namespace.name, entry)) return [];
    const type = context.reference(entry);
    return `${brandKey(context, entry)}: { type: ${type}; signals: ${type}.Signals; props: ${type}.ConstructorProps };`;
  });
}

/** The overrides write it as `GObject.Int64`. */
const INT64: TypeRef = { kind: 'basic', name: 'int64', pointer: false };

export function declareNamespace(context: Context, classes: Classes, namespace: Namespace): string {
  const { statements } = namespaceOverrideOf(context, namespace.name);
  const taken = new Set(statements.keys());
  const entries = namespace.names().flatMap((name) => {
    const entry = namespace.find(name) as Entry;
    const spelt = entry.kind === 'function' ? context.spell(name) : name;
    if (!isIdentifierName(name) || taken.has(spelt) || (spelt !== name && namespace.find(spelt))) return [];
    taken.add(spelt);
    return declareEntry(context, classes, namespace.name, entry);
  });
  const dependencies = closureOf(context, namespace).filter((each) => each !== namespace);
  const alias = context.alias(namespace.name);
  return [
    ...dependencies.map((each) => `/// <reference path="./${idOf(each)}.d.ts" />`),
    '/// <reference lib="es2020" />',
    '/// <reference lib="esnext.disposable" />',
    '',
    block(`declare module ${specifierOf(namespace)}`, [
      ...dependencies.map((each) => `import type ${context.alias(each.name)} from ${specifierOf(each)};`),
      '',
      block(`namespace ${alias}`, [
        `export const __name__: ${quote(namespace.name)};`,
        `export const __version__: ${quote(namespace.version)};`,
        ...(namespace.name === 'GObject' ? [`export type Int64 = ${typeText(context, INT64, 'fromC')};`] : []),
        ...[...statements.values()].flat(),
        ...entries,
        ...declareLostNames(context, namespace, taken),
      ]),
      '',
      `export default ${alias};`,
      '',
      block('global', [block('interface GiBridgeClasses', registryLines(context, namespace))]),
    ]),
    '',
  ].join('\n');
}
