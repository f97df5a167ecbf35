import Adw from 'gi://Adw?version=1';
import Gio from 'gi://Gio';
import { Window } from './window.js';

// By its id, the application finds style.css and its icon among the resources.
const app = new Adw.Application({ application_id: '__id__' });

app.add_action_entries([{ name: 'quit', activate: () => app.quit() }]);
app.set_accels_for_action('app.quit', ['<Control>q']);
app.connect('activate', () => (app.active_window ?? new Window(app)).present());

process.exitCode = await app.runAsync(process.argv.slice(1));
Gio.Settings.sync();
