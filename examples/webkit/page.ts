// gi-bridge run examples/webkit/page.ts [--blocking]
// A web view shows local HTML. The program evaluates a script in it, and the page posts a message back.
import GLib from 'gi://GLib';
import Gtk from 'gi://Gtk?version=4.0';
import WebKit from 'gi://WebKit?version=6.0';

const PAGE = `<!doctype html>
<h1>Hello from WebKit</h1>
<button onclick="webkit.messageHandlers.app.postMessage({ heading: document.querySelector('h1').innerText })">
  Tell the program
</button>`;

Gtk.init();
const loop = new GLib.MainLoop(null, false);
const view = new WebKit.WebView();

const content = view.get_user_content_manager();
content.register_script_message_handler('app', null);
content.connect('script-message-received', (_, message) => {
  console.log(`The page posted ${message.to_json(0)}`);
  window.close();
});

view.connect('load-changed', async (_, event) => {
  if (event !== WebKit.LoadEvent.FINISHED) return;
  const answer = await view.evaluate_javascript('6 * 7', -1, null, null, null);
  console.log(`The page says ${answer.to_int32()}`);
});
view.load_html(PAGE, null);

const window = new Gtk.Window({ title: 'WebKit', child: view, defaultWidth: 400, defaultHeight: 200 });
window.connect('close-request', () => {
  loop.quit();
  return false;
});
window.present();

if (process.argv.includes('--blocking')) loop.run();
else void loop.runAsync();
