// Compiled against the declarations, and then run.
import Gio from 'gi://Gio';
import GObject from 'gi://GObject';
import assert from 'node:assert/strict';
import { gtype, method, property, signal } from 'gi-bridge';
import { exactly, never } from './exactly.js';

const Mode = GObject.registerEnum('TypedMode', { READ: 0, WRITE: 1 });

@gtype('TypedViewer')
class Viewer extends Gio.Application {
  declare readonly $signals: { opened(path: string): void };
  private readonly log: string[] = [];

  @property('uint', { max: 10 }) accessor zoomLevel = 2;
  @property(Gio.File) accessor file: Gio.File | null = null;
  @property(Gio.FileType) accessor kind = Gio.FileType.REGULAR;
  @property(Mode) accessor mode: number = Mode.READ;
  @property(GObject.TYPE_STRING) accessor title = '';

  constructor(properties?: Gio.Application.ConstructorProps & { zoomLevel?: number }) {
    super(properties);
    this.connect('notify::zoom-level', (self, pspec) => this.log.push(`${pspec.name} ${self.zoomLevel}`));
    this.connect('opened', (_, path) => this.log.push(exactly<string>()(path)));
    this.connect('closed', () => this.log.push('closed'));
    this.connect('open', (_, files) => exactly<Gio.File[]>()(files));
    // @ts-expect-error
    never(() => this.connect('clsoed', () => {}));
  }

  @signal({ params: ['string'] }) opened(_path: string): void {}
  @signal() closed(): void {}

  @method({ params: { file: Gio.File }, returns: 'strv' }) show(file: Gio.File): string[] {
    this.emit('opened', file.get_uri());
    this.notify('zoom-level');
    this.closed();
    return this.log;
  }

  override vfunc_open(files: Gio.File[], hint: string): void {
    super.vfunc_open(files, hint);
  }
}

assert.deepEqual(new Viewer({ zoomLevel: 3 }).show(Gio.File.new_for_path('/')), ['file:///', 'zoom-level 3', 'closed']);

export class Refused extends Gio.Application {
  // @ts-expect-error
  override vfunc_open(_files: string): void {}
}

// An interface's members come from merging it with the class.
// biome-ignore lint/correctness/noUnusedVariables: it merges with the class
interface Empty extends Gio.ListModel {}
@gtype('TypedEmpty', { implements: [Gio.ListModel] })
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: @gtype adds the members
class Empty extends GObject.Object {
  vfunc_get_n_items(): number {
    return 0;
  }
}
const model: Gio.ListModel = new Empty();
assert.equal(model.get_n_items(), 0);
new Empty().connect('items-changed', (_, position) => exactly<number>()(position));

const Counter = GObject.registerClass(
  {
    GTypeName: 'TypedCounter',
    Properties: { 'step-size': GObject.ParamSpec.int('step-size', null, null, GObject.ParamFlags.READWRITE, 0, 9, 1) },
    Signals: { stepped: { param_types: [GObject.TYPE_INT] } },
  },
  class extends Gio.MenuItem {
    twice(): number {
      return 2;
    }
  },
);
const counter = new Counter({ step_size: 4 });
counter.connect('stepped', (self, by: number) => {
  self.stepSize += by;
});
counter.connect('notify::step-size', () => {});
counter.emit('stepped', counter.twice());
assert.equal(exactly<number>()(counter.step_size), 6);
assert.equal(Counter.$gtype.name, 'TypedCounter');
never(() => {
  // @ts-expect-error
  new Counter({ step_size: 'four' });
  // @ts-expect-error
  counter.connect('steped', () => {});
});
