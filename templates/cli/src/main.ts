import Gio from 'gi://Gio';
import GLib from 'gi://GLib';
import { listFiles } from './files.js';

const [place = '.'] = process.argv.slice(2);

try {
  for (const { name, size } of await listFiles(Gio.File.new_for_commandline_arg(place))) {
    console.log(GLib.format_size(size).padStart(10), name);
  }
} catch (error) {
  if (!(error instanceof GLib.Error)) throw error;
  console.error(`__name__: ${error.message}`);
  process.exitCode = 1;
}
