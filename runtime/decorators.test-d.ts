// Checked by `npm run typecheck`, and never run.
import { GObject, gtype, method, property, signal } from './index.js';

const Mode = GObject.registerEnum('CheckedMode', { READ: 0, WRITE: 1 });

@gtype('CheckedFile')
export class Accepted extends GObject.Object {
  @property('string', { constructOnly: true }) accessor filename: string | null = null;
  @property('uint', { min: 0, max: 10 }) accessor zoomLevel = 2;
  @property(Mode) accessor mode: number = Mode.READ;
  @property('self') accessor next: Accepted | null = null;
  @property(GObject.Binding) accessor binding: GObject.Binding | null = null;

  @property('boolean') get zoomed(): boolean {
    return this.zoomLevel > 0;
  }

  @signal({ params: ['string'] }) opened(_path: string): void {}
  @signal() closed(): void {}
  @signal({ params: { path: 'string', size: 'uint' }, returns: 'boolean' }) saving(_path: string, _size: number) {
    return false;
  }

  @method({ params: { factor: 'uint' }, returns: 'uint' }) zoom(factor: number): number {
    return this.zoomLevel * factor;
  }

  @method({ constructs: true }) static newEmpty(): Accepted {
    return new Accepted();
  }

  override vfunc_dispose(): void {
    this.connectAfter('closed', (_file) => this.freezeNotify());
    super.vfunc_dispose();
  }
}

export class Refused extends GObject.Object {
  // @ts-expect-error
  @property('uint') accessor wrongType = 'two';
  // @ts-expect-error
  @property('uint', { default: 'two' }) accessor wrongDefault = 2;
  // @ts-expect-error
  @property('integer') accessor unknownType = 2;
  // @ts-expect-error
  @property('uint') notAnAccessor = 2;
  // @ts-expect-error
  @property(GObject.Binding) accessor wrongClass: Accepted | null = null;
  // @ts-expect-error
  @signal({ params: ['string'] }) wrongParameter(_path: number): void {}
  // @ts-expect-error
  @signal({ params: ['string'] }) extraParameter(_path: string, _size: number): void {}
  // @ts-expect-error
  @signal() undeclaredParameter(_path: string): void {}
  // @ts-expect-error
  @method({ returns: 'string' }) wrongResult(): number {
    return 1;
  }
}
