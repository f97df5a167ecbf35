import { MetadataError } from '../errors.js';

const MAX_BYTES = 64 * 2 ** 20;

export function checkSize(size: number, source: string): void {
  if (size > MAX_BYTES) throw new MetadataError(`${source}: ${size} bytes are more than the limit of 64 MiB for GIR`);
}

/** Throws an error that gives the line and column of `index` in `text`. */
export function failAt(source: string, text: string, index: number, problem: string): never {
  let line = 1;
  let lineStart = 0;
  for (let at = text.indexOf('\n'); at >= 0 && at < index; at = text.indexOf('\n', at + 1)) {
    line++;
    lineStart = at + 1;
  }
  throw new MetadataError(`${source}:${line}:${index - lineStart + 1}: ${problem}`);
}

/** A byte-order mark, or the zero bytes around the first character, outrank the declaration. */
function detectEncoding(bytes: Buffer): string {
  const head = bytes.toString('latin1', 0, 256);
  if (head.startsWith('\xef\xbb\xbf')) return 'UTF-8';
  if (/^(\xff\xfe|[^\0]\0)\0\0|^\0\0/.test(head)) return 'UTF-32';
  if (/^(\xff\xfe|[^\0]\0)/.test(head)) return 'UTF-16LE';
  if (/^(\xfe\xff|\0)/.test(head)) return 'UTF-16BE';
  const declared = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']*)["']/.exec(head)?.[1];
  // A declaration that reads as ASCII is not in UTF-16, whatever it says: the file was converted since.
  return declared === undefined || /^utf-?(16|32)/i.test(declared) ? 'UTF-8' : declared;
}

function decodeAs(encoding: string, bytes: Buffer, fatal: boolean): string {
  const decoder = new TextDecoder(encoding, { fatal });
  // Unless they are streaming, some Node releases decode windows-1252 as Latin-1.
  if (decoder.encoding === 'windows-1252') return decoder.decode(bytes, { stream: true });
  return decoder.decode(bytes);
}

function decode(bytes: Buffer, source: string): string {
  const encoding = detectEncoding(bytes);
  try {
    return decodeAs(encoding, bytes, true);
  } catch (error) {
    const unsupported = error instanceof RangeError;
    if (unsupported) failAt(source, '', 0, `the encoding ${encoding} is not supported. Save the file as UTF-8.`);
    const text = decodeAs(encoding, bytes, false);
    const problem = `this is not valid ${encoding}. Save the file as UTF-8, or declare its encoding.`;
    return failAt(source, text, Math.max(text.indexOf('\ufffd'), 0), problem);
  }
}

/** The characters of a document, with no byte-order mark and with every line ending as LF. */
export function toText(input: Uint8Array | string, source: string): string {
  checkSize(input.length, source);
  const text =
    typeof input === 'string' ? input : decode(Buffer.from(input.buffer, input.byteOffset, input.length), source);
  return text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
}
