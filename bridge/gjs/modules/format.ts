// `imports.format`: a small printf, for translated strings.
const CONVERSION = /%(?:([1-9]\d*)\$)?(I)?(\d+)?(?:\.(\d+))?(.)/gs;

function convert(kind: string, value: unknown, precision: string | undefined, localDigits: boolean): string {
  const integer = (): number => Number.parseInt(value as string, 10);
  switch (kind) {
    case 's':
      return String(value);
    case 'd':
      return localDigits ? integer().toLocaleString(undefined, { useGrouping: false }) : String(integer());
    case 'x':
      return integer().toString(16);
    case 'f': {
      const number = Number.parseFloat(value as string);
      return precision === undefined ? String(number) : number.toFixed(Number(precision));
    }
    default:
      throw new Error(`Unsupported conversion character %${kind}`);
  }
}

function vprintf(template: string, values: ArrayLike<unknown>): string {
  let next = 0;
  let numbered: boolean | undefined;
  return template.replace(CONVERSION, (_, position, flag, width = '', precision, kind) => {
    if (precision !== undefined && kind !== 'f') throw new Error("Precision can only be specified for 'f'");
    if (flag && kind !== 'd') throw new Error("Alternative output digits can only be specified for 'd'");
    if (kind === '%') return '%';
    numbered ??= position !== undefined;
    if (numbered !== (position !== undefined))
      throw new Error('Numbered and unnumbered conversion specifications cannot be mixed');
    const text = convert(kind, values[numbered ? position - 1 : next++], precision, flag !== undefined);
    return text.padStart(Number(width), width.startsWith('0') ? '0' : ' ');
  });
}

export const format = {
  vprintf,
  printf: (template: string, ...values: unknown[]): void => Reflect.get(globalThis, 'print')(vprintf(template, values)),
  /** To be put on `String.prototype`. */
  format(this: unknown, ...values: unknown[]): string {
    return vprintf(String(this), values);
  },
};
