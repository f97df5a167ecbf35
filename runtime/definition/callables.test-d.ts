// Checked by the compiler, never run.
import { GObject, method } from '../index.js';

export class Waiting extends GObject.Object {
  @method({ params: ['string'], returns: 'int' }) async plain(_path: string): Promise<number> {
    return 1;
  }
  @method({ params: { path: 'string' } }) async cancellable(_path: string, _signal?: AbortSignal): Promise<void> {}
  @method() async signalAlone(_signal: AbortSignal): Promise<void> {}
  @method({ params: [{ callback: { params: ['int'] } }] }) each(_visit: (n: number) => void): void {}
  // @ts-expect-error
  @method({ returns: 'string' }) async wrongResult(): Promise<number> {
    return 1;
  }
  // @ts-expect-error
  @method() notAsync(_signal: AbortSignal): void {}
}
