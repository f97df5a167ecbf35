// A template's XML, and the places in it that an error names.
import { readFileSync } from 'node:fs';
import { isUint8Array } from 'node:util/types';
import { didYouMean } from '../../../runtime/definition/suggest.js';
import { wrongType } from '../../base/mismatch.js';
import { readError } from '../../codecs/gerror.js';
import { readPointer } from '../../ffi/memory.js';
import { NULL, POINTER_SIZE } from '../../ffi/pointer.js';
import { inFrame, scratch } from '../../lifetime/frame.js';
import type { NamespaceObject } from '../../metadata/override.js';
import { requireNamespace } from '../../namespace/require.js';
import { g_error_free } from '../../native/glib.js';
import { declareOnDemand } from '../../native/libraries.js';

export interface TemplateSource {
  readonly xml: string;
  /** A path, a resource's URI, or `<template>` for XML that was given as it is. */
  readonly file: string;
}

export const readResource = (path: string): Uint8Array =>
  requireNamespace('Gio').resources_lookup_data(path, 0).toArray();

const from = (bytes: Uint8Array, file = '<template>'): TemplateSource => ({
  xml: new TextDecoder().decode(bytes),
  file,
});

export function readTemplate(source: unknown): TemplateSource {
  if (isUint8Array(source)) return from(source);
  const GLib = requireNamespace('GLib');
  if (source instanceof GLib.Bytes) return from((source as NamespaceObject).toArray());
  const text = source instanceof URL ? source.href : source;
  if (typeof text === 'string') {
    if (text.startsWith('resource://')) {
      const path = text.slice('resource://'.length);
      const escaped = /%[\da-f]{2}/i.test(path) ? GLib.uri_unescape_string(path, null) : null;
      return from(readResource(GLib.canonicalize_filename(escaped ?? path, '/')), text);
    }
    // Importing `node:url` would add a millisecond to the start of every GTK program.
    if (text.startsWith('file://'))
      return from(readFileSync(new URL(text)), process.getBuiltinModule('node:url').fileURLToPath(text));
    if (text.trimStart().startsWith('<')) return from(Buffer.from(text));
  }
  throw wrongType('XML, or a file:// or resource:// URI, as the Template', source);
}

/** Comments turn into spaces, so that offsets hold. */
const withoutComments = (xml: string): string => xml.replace(/<!--.*?-->/gs, (text) => text.replace(/[^\n]/g, ' '));

const placeAt = ({ xml, file }: TemplateSource, offset: number | undefined): string =>
  offset === undefined ? file : `${file}:${xml.slice(0, offset).split('\n').length}`;

export function placeOfHandler(source: TemplateSource, name: string): string {
  const uses = withoutComments(source.xml).matchAll(/\b(?:handler|function)\s*=\s*["']([^"']*)/g);
  return placeAt(source, [...uses].find(([, each]) => each === name)?.index);
}

/** Finds the usual slips where the class is defined. GTK itself reads a template only for the first instance. */
export function findSlip(source: TemplateSource, typeName: string, children: readonly string[]): string | undefined {
  const xml = withoutComments(source.xml);
  const declared = /<template\s[^>]*?\bclass\s*=\s*["']([^"']*)/.exec(xml);
  if (declared?.[1] !== typeName) {
    const found = declared ? `"${declared[1]}"` : 'none';
    return `expected <template class="${typeName}">, found ${found} in ${placeAt(source, declared?.index)}`;
  }
  const ids = Array.from(xml.matchAll(/\bid\s*=\s*["']([^"']*)/g), ([, id = '']) => id);
  const missing = children.find((name) => !ids.includes(name));
  if (missing === undefined) return undefined;
  const problem = `the template child '${missing}' is missing: ${source.file} has no object with the id '${missing}'`;
  return problem + didYouMean(missing, ids);
}

const markup = declareOnDemand({
  g_markup_parse_context_new: ['pointer', 'pointer', 'int32', 'pointer', 'pointer'],
  g_markup_parse_context_parse: ['int32', 'pointer', 'string', 'int64', 'pointer'],
  g_markup_parse_context_end_parse: ['int32', 'pointer', 'pointer'],
  g_markup_parse_context_free: ['void', 'pointer'],
});

const MARKUP_PARSER_SIZE = 5 * POINTER_SIZE;

/** GTK 4 crashes on a template that its XML parser refuses, so that parser is asked first. */
export const findSyntaxError = (source: TemplateSource): string | undefined =>
  inFrame(() => {
    const [parser, failure] = [scratch(MARKUP_PARSER_SIZE), scratch(POINTER_SIZE)];
    const context = markup.g_markup_parse_context_new(parser, 0, NULL, NULL);
    if (markup.g_markup_parse_context_parse(context, source.xml, -1, failure))
      markup.g_markup_parse_context_end_parse(context, failure);
    markup.g_markup_parse_context_free(context);
    const error = readPointer(failure);
    if (!error) return undefined;
    const { message } = readError(error);
    g_error_free(error);
    return withPlace(source, message);
  });

/** Restates an error of GtkBuilder's, which has a stand-in for the file's name, or none. */
export function withPlace({ file }: TemplateSource, message: string): string {
  const [, line, text] =
    /^(?:\.|<[^>]*>):(\d+:\d+):? (.*)/s.exec(message) ??
    /^Error on line (\d+)(?: char \d+)?: (.*)/s.exec(message) ??
    [];
  return line ? `${file}:${line}: ${text}` : `${file}: ${message}`;
}
