import { GObject, gtype, method, property, signal } from 'gi-bridge/runtime';

@gtype('ViewerFile', { doc: 'A file on view.' })
export class ViewerFile extends GObject.Object {
  @property('string', { constructOnly: true }) accessor filename: string | null = null;
  @property('uint', { min: 1, max: 10, default: 2 }) accessor zoomLevel = 2;

  @signal({ params: { path: 'string' } }) opened(_path: string): void {}

  @method({ params: { factor: 'uint' }, returns: 'uint', doc: 'Multiplies the zoom level.' })
  zoom(factor: number): number {
    this.zoomLevel *= factor;
    return this.zoomLevel;
  }

  @method({ throws: true })
  open(): void {
    if (!this.filename?.endsWith('.svg')) throw new Error(`${this.describe()} is not a drawing`);
    this.opened(this.filename);
  }

  @method({ virtual: true, returns: 'string' })
  describe(): string {
    return `file ${this.filename}`;
  }
}
