// Only compiled, against a GLib that has lost its Unix names and one that has both.
import Gio from 'gi://Gio';
import GioUnix from 'gi://GioUnix';
import GLib from 'gi://GLib';
import { exactly } from './exactly.js';

const stream: Gio.UnixInputStream = new GioUnix.InputStream({ fd: 0 });
exactly<number>()(exactly<GioUnix.InputStream>()(stream).get_fd());
stream.connect('notify::fd', () => {});
const properties: GioUnix.InputStream.ConstructorProps & Gio.UnixInputStream.ConstructorProps = { fd: 0 };
exactly<GioUnix.InputStream>()(new Gio.UnixInputStream(properties));
exactly<Gio.DesktopAppInfo | null>()(GioUnix.DesktopAppInfo.new('a.desktop'));
exactly<number>()(GLib.unix_signal_add(GLib.PRIORITY_DEFAULT, 12, () => false));
// @ts-expect-error
Gio.unix_is_system_fs_type(1);
