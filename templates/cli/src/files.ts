import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

export interface Entry {
  name: string;
  size: number;
}

/** The regular files in a folder, largest first. */
export async function listFiles(folder: Gio.File): Promise<Entry[]> {
  const attributes = 'standard::display-name,standard::size,standard::type';
  const children = await folder.enumerate_children_async(
    attributes,
    Gio.FileQueryInfoFlags.NONE,
    GLib.PRIORITY_DEFAULT,
  );
  const entries: Entry[] = [];
  for await (const info of children) {
    if (info.get_file_type() !== Gio.FileType.REGULAR) continue;
    entries.push({ name: info.get_display_name(), size: info.get_size() });
  }
  return entries.sort((a, b) => b.size - a.size);
}
