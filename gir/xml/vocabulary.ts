import type { BasicName } from '../model.js';

/** The prefixes that GIR conventionally binds to its XML namespaces. */
export const XML_NAMESPACES = {
  '': 'http://www.gtk.org/introspection/core/1.0',
  c: 'http://www.gtk.org/introspection/c/1.0',
  glib: 'http://www.gtk.org/introspection/glib/1.0',
} as const;

/** Every GIR name of each basic type on a 64-bit Unix, the usual one first. */
export const SPELLINGS: Readonly<Record<BasicName, readonly [string, ...string[]]>> = {
  void: ['none'],
  boolean: ['gboolean'],
  int8: ['gint8', 'gchar'],
  uint8: ['guint8', 'guchar'],
  int16: ['gint16', 'gshort'],
  uint16: ['guint16', 'gushort'],
  int32: ['gint', 'gint32', 'pid_t'],
  uint32: ['guint', 'guint32', 'uid_t', 'gid_t', 'socklen_t'],
  int64: ['gint64', 'glong', 'gssize', 'gintptr', 'goffset', 'off_t', 'time_t', 'long long'],
  uint64: ['guint64', 'gulong', 'gsize', 'guintptr', 'dev_t', 'unsigned long long'],
  float: ['gfloat'],
  double: ['gdouble'],
  gtype: ['GType'],
  unichar: ['gunichar'],
  utf8: ['utf8'],
  filename: ['filename'],
  pointer: ['gpointer', 'gconstpointer'],
};

export const ALWAYS_POINTERS: readonly BasicName[] = ['utf8', 'filename', 'pointer'];

export const ARRAY_NAMES = { GArray: 'GLib.Array', GPtrArray: 'GLib.PtrArray', GByteArray: 'GLib.ByteArray' } as const;
export const LIST_NAMES = { GList: 'GLib.List', GSList: 'GLib.SList' } as const;
export const OPAQUE_NAMES: readonly string[] = ['va_list', 'long double'];
export const VARARGS = '...';
