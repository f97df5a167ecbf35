const SPECIFIER = /^gi:\/\/([\w-]+)\/?(?:\?version=([\w.]+))?$/;

/** The source of the module that a `gi://` specifier stands for. `entry` is how that module can import gi-bridge. */
export function moduleFor(specifier: string, entry: string): string {
  const match = SPECIFIER.exec(specifier);
  if (!match) throw new TypeError(`Cannot import ${specifier}: expected gi://Name or gi://Name?version=1.0`);
  const args = match.slice(1).flatMap((part) => (part === undefined ? [] : JSON.stringify(part)));
  return `import gi from ${JSON.stringify(entry)};\nexport default gi.require(${args.join(', ')});\n`;
}

/** The modules that GJS programs import by a bare name. Each is the file of that name in bridge/gjs/. */
export const BUILT_IN = /^(system|gettext|cairo)$/;

/** This package's entries. */
export const BRIDGE = /^gi-bridge(\/|$)/;

/** The hooks resolve this to the program. */
export const PROGRAM = 'gi-bridge:program';

/** Begins a specifier that holds another, with the module that it is relative to. */
export const IMPORT_FROM = 'gi-bridge:from/';
