// The string functions that write into their argument, in the forms that GJS gives them.
import type { NamespaceOverride } from '../../metadata/override.js';

/** A character may be given by its code. */
const character = (given: string | number): string => (typeof given === 'number' ? String.fromCharCode(given) : given);

const replacing = (text: string, replaces: (each: string) => boolean, by: string | number): string =>
  Array.from(text, (each) => (replaces(each) ? character(by) : each)).join('');

export const stringOverride = (): NamespaceOverride => ({
  members: {
    strstrip: (_, GLib) => (text: unknown) => GLib.strchomp(GLib.strchug(text)),
    strreverse: (_, GLib) => (text: unknown) => GLib.utf8_strreverse(text, -1),
    strup: (_, GLib) => (text: unknown) => GLib.utf8_strup(text, -1),
    strdown: (_, GLib) => (text: unknown) => GLib.utf8_strdown(text, -1),
    strdelimit: (_, GLib) => (text: string, delimiters: string | null, by: string | number) =>
      replacing(GLib.strdup(text), (each) => (delimiters ?? GLib.STR_DELIMITERS).includes(each), by),
    strcanon: (_, GLib) => (text: string, valid: string, by: string | number) =>
      replacing(GLib.strdup(text), (each) => !valid.includes(each), by),
    ascii_dtostr: () => (_buffer: unknown, size: number, value: number) => String(Number(value)).slice(0, size),
  },
});
