// The macros that every GObject library gives a type.
export interface Macro {
  readonly name: string;
  /** What follows the name in its `#define`. */
  readonly rest: string;
}

/** `prefix` is `viewer_file`, and `shortPrefix` is `file`. */
export function macroNames(prefix: string, shortPrefix: string) {
  const cast = prefix.toUpperCase();
  const [namespace, name] = [cast.slice(0, -shortPrefix.length), shortPrefix.toUpperCase()];
  return { cast, type: `${namespace}TYPE_${name}`, check: `${namespace}IS_${name}` };
}

export function macrosOf(kind: string, cType: string, prefix: string, shortPrefix: string): Macro[] {
  const { cast, type, check } = macroNames(prefix, shortPrefix);
  const macros = [{ name: type, rest: ` (${prefix}_get_type ())` }];
  if (kind !== 'class' && kind !== 'interface') return macros;
  const add = (name: string, call: string, ...more: string[]) =>
    macros.push({ name, rest: `(value) (${call} (${['(value)', type, ...more].join(', ')}))` });
  add(cast, 'G_TYPE_CHECK_INSTANCE_CAST', cType);
  add(check, 'G_TYPE_CHECK_INSTANCE_TYPE');
  if (kind === 'interface') {
    add(`${cast}_GET_IFACE`, 'G_TYPE_INSTANCE_GET_INTERFACE', `${cType}Interface`);
  } else {
    add(`${cast}_CLASS`, 'G_TYPE_CHECK_CLASS_CAST', `${cType}Class`);
    add(`${check}_CLASS`, 'G_TYPE_CHECK_CLASS_TYPE');
    add(`${cast}_GET_CLASS`, 'G_TYPE_INSTANCE_GET_CLASS', `${cType}Class`);
  }
  return macros;
}
