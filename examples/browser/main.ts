// A model with no GLib behind it. Bundle it, then open index.html:
//   npx esbuild examples/browser/main.ts --bundle --target=es2022 --outdir=examples/browser/build
// In a checkout that has not been built, add --conditions=gi-bridge-source.
import { GObject, gtype, property, signal } from 'gi-bridge/runtime';

const MAX_ZOOM = 4;

@gtype('ViewerFile')
class ViewerFile extends GObject.Object {
  @property('string', { constructOnly: true }) accessor filename: string | null = null;
  @property('uint', { max: MAX_ZOOM }) accessor zoomLevel = 2;

  @signal() limitReached(): void {}

  zoomIn(): void {
    if (this.zoomLevel < MAX_ZOOM) this.zoomLevel++;
    else this.limitReached();
  }
}

/** Shows its `text` in the page. */
@gtype('ViewerStatus')
class Status extends GObject.Object {
  readonly #element = document.querySelector('#status') as HTMLElement;

  @property('string')
  get text(): string | null {
    return this.#element.textContent;
  }
  set text(text: string | null) {
    this.#element.textContent = text;
  }
}

function log(text: string): void {
  document.querySelector('#events')?.append(Object.assign(document.createElement('li'), { textContent: text }));
}

const file = new ViewerFile({ filename: 'map.svg' });
file.bind_property_full('zoom-level', new Status(), 'text', GObject.BindingFlags.SYNC_CREATE, (_binding, level) => [
  true,
  `${file.filename} at ${level}x`,
]);
file.connect('notify::zoom-level', () => log(`zoomed to ${file.zoomLevel}`));
file.connect('limit-reached', () => log('cannot zoom further'));
document.querySelector('#zoom-in')?.addEventListener('click', () => file.zoomIn());
