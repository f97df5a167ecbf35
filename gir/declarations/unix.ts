// The Unix names of Gio and GLib. Each type is declared once, and its other name is an alias. It follows
// bridge/namespace/require.ts and bridge/overrides/giounix/.
import type { Entry, Namespace, QualifiedName } from '../model.js';
import { nameInWhole, UNIX_PARTS, wholeOf } from '../unix-names.js';
import type { Context } from './context.js';
import { functionMember, functionMembers, memberText } from './members.js';
import { block } from './syntax.js';

/** GioUnix for a Gio that has lost its Unix names. */
export function partWithNamesOf(context: Context, whole: Namespace): Namespace | undefined {
  const { part = '', telling = [] } = UNIX_PARTS.get(whole.name) ?? {};
  return telling.every((name) => whole.find(name)) ? undefined : context.repository.loaded(part);
}

/** The type of Gio or GLib that a type of GioUnix or GLibUnix repeats. */
export function originalOf(context: Context, namespace: string, entry: Entry): QualifiedName | undefined {
  const original = { namespace: wholeOf(namespace) ?? '', name: nameInWhole(entry.name) };
  return 'functions' in entry && context.find(original)?.kind === entry.kind ? original : undefined;
}

/** `entry` describes the target under either name. The functions that it lists serve under both. */
export function declareAlias(context: Context, name: string, target: QualifiedName, entry: Entry): string[] {
  const isFunction = entry.kind === 'function';
  const reference = context.reference({ ...target, name: isFunction ? context.spell(target.name) : target.name });
  const type = `export type ${name} = ${reference};`;
  const value = (extra = ''): string => `export const ${name}: typeof ${reference}${extra};`;
  if (isFunction) return functionMember(context, entry, target).length > 0 ? [value()] : [];
  if (entry.kind === 'constant') return entry.introspectable && entry.value !== null ? [value()] : [];
  if (!('functions' in entry)) return [type];
  const isClassed = 'signals' in entry;
  const nested = isClassed ? ['Signals', 'ConstructorProps', 'Statics'] : 'fields' in entry ? ['Statics'] : [];
  const statics = entry.namespace === target.namespace ? [] : functionMembers(context, entry, 'static');
  const hasValue = context.find(target)?.introspectable && (!isClassed || entry.getType);
  return [
    type,
    block(
      `export namespace ${name}`,
      nested.map((each) => `export type ${each} = ${reference}.${each};`),
    ),
    ...(hasValue ? [value(statics.length > 0 ? block(' &', statics.map(memberText)) : '')] : []),
  ];
}

/** The names that a namespace has lost, under which programs still find them. */
export function declareLostNames(context: Context, whole: Namespace, taken: Set<string>): string[] {
  const part = partWithNamesOf(context, whole);
  return (part?.entries ?? []).flatMap((entry) => {
    const old = nameInWhole(entry.name);
    const name = entry.kind === 'function' ? context.spell(old) : old;
    if (!part || !entry.introspectable || taken.has(name)) return [];
    taken.add(name);
    return declareAlias(context, name, { namespace: part.name, name: entry.name }, entry);
  });
}
