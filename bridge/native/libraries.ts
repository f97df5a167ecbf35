import { openLibrary } from '../ffi/library.js';

if (!['x64', 'arm64', 'riscv64', 'loong64'].includes(process.arch) || process.platform === 'win32') {
  throw new Error(`gi-bridge needs a 64-bit little-endian Unix, not ${process.platform} on ${process.arch}`);
}

const fileName = (name: string): string => (process.platform === 'darwin' ? `lib${name}.0.dylib` : `lib${name}.so.0`);

export const libglib = openLibrary(fileName('glib-2.0'));
export const libgobject = openLibrary(fileName('gobject-2.0'));
