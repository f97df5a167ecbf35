// The modules and globals of `gi-bridge run`.
declare module 'cairo' {
  export { default } from 'gi://cairo?version=1.0';
}

declare module 'system' {
  /** The release of GJS whose interface this follows. */
  export const version: number;
  export const programInvocationName: string;
  export const programPath: string;
  export const programArgs: string[];
  export function exit(status: number): never;
  export function gc(): void;
  export function refcount(object: object): number;
  export function addressOfGObject(object: object): string;
  export function addressOf(object: object): string;
  export function breakpoint(): void;
  export function clearDateCaches(): void;
  export function dumpHeap(filename?: string): void;
  export function dumpMemoryInfo(filename?: string): void;

  const System: {
    version: typeof version;
    programInvocationName: string;
    programPath: string;
    programArgs: string[];
    exit: typeof exit;
    gc: typeof gc;
    refcount: typeof refcount;
    addressOfGObject: typeof addressOfGObject;
    addressOf: typeof addressOf;
    breakpoint: typeof breakpoint;
    clearDateCaches: typeof clearDateCaches;
    dumpHeap: typeof dumpHeap;
    dumpMemoryInfo: typeof dumpMemoryInfo;
  };
  export default System;
}

declare module 'gettext' {
  export const LocaleCategory: Readonly<
    Record<'ALL' | 'COLLATE' | 'CTYPE' | 'MESSAGES' | 'MONETARY' | 'NUMERIC' | 'TIME', number>
  >;
  export function setlocale(category: number, locale: string | null): string | null;
  export function textdomain(name: string): void;
  export function bindtextdomain(name: string, directory: string): void;
  export function gettext(message: string): string;
  export function ngettext(singular: string, plural: string, count: number): string;
  export function pgettext(context: string, message: string): string;
  export function dgettext(domain: string | null, message: string): string;
  export function dcgettext(domain: string | null, message: string, category: number): string;
  export function dngettext(domain: string | null, singular: string, plural: string, count: number): string;
  export function dpgettext(domain: string | null, context: string, message: string): string;
  export function domain(name: string | null): {
    gettext: typeof gettext;
    ngettext: typeof ngettext;
    pgettext: typeof pgettext;
  };

  const Gettext: {
    LocaleCategory: typeof LocaleCategory;
    setlocale: typeof setlocale;
    textdomain: typeof textdomain;
    bindtextdomain: typeof bindtextdomain;
    gettext: typeof gettext;
    ngettext: typeof ngettext;
    pgettext: typeof pgettext;
    dgettext: typeof dgettext;
    dcgettext: typeof dcgettext;
    dngettext: typeof dngettext;
    dpgettext: typeof dpgettext;
    domain: typeof domain;
  };
  export default Gettext;
}

declare const ARGV: string[];
declare function print(...values: unknown[]): void;
declare function printerr(...values: unknown[]): void;
declare function log(...values: unknown[]): void;
declare function logError(error: unknown, prefix?: string): void;
