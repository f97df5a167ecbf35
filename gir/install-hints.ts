/** Namespaces that Debian ships in a package named after another. */
const DEBIAN_PACKAGES: readonly (readonly [RegExp, string])[] = [
  [/^(GLib|GObject|Gio|GModule)-/, 'glib-2.0'],
  [/^(Gtk|Gdk|Gsk|GdkX11|GdkWayland)-4\.0$/, 'gtk-4.0'],
  [/^(Gtk|Gdk|GdkX11)-3\.0$/, 'gtk-3.0'],
  [/^(Gtk|Gdk|Gsk)-$/, 'gtk-4.0'],
  [/^Gst(Base|Check|Controller|Net)?-/, 'gstreamer-1.0'],
  [/^Gst(Allocators|App|Audio|GL|Pbutils|Rtp|Rtsp|Sdp|Tag|Video)-/, 'gst-plugins-base-1.0'],
  [/^Pango/, 'pango-1.0'],
  [/^(cairo|fontconfig|freetype2|libxml2|xlib)-/, 'freedesktop'],
];

export function installHint(name: string, version: string | undefined): string {
  const known = DEBIAN_PACKAGES.find(([pattern]) => pattern.test(`${name}-${version ?? ''}`));
  const debian = known ? known[1] : `${name.toLowerCase()}-${version ?? '*'}`;
  return (
    `Install the library's introspection data (on Debian and Ubuntu ${known ? '' : 'usually '}gir1.2-${debian}), ` +
    'or add its directory to GI_TYPELIB_PATH.'
  );
}
