import type { NamespaceObject, OverrideFactory } from '../../metadata/override.js';
import { declareSourceCallback } from '../glib/source.js';
import { wrapFunction } from '../guard.js';
import { overrideMapInfo } from './map-info.js';
import { expectWaits, replaceSetState } from './waiting.js';

function overrideBus({ prototype }: NamespaceObject): void {
  wrapFunction(prototype, 'create_watch', (original) => {
    return function create_watch(this: unknown) {
      const source = original.call(this);
      if (source) declareSourceCallback(source, { namespace: 'Gst', name: 'BusFunc' });
      return source;
    };
  });
}

export const override: OverrideFactory = () => ({
  loaded: expectWaits,
  replace: replaceSetState,
  types: { Bus: overrideBus, MapInfo: overrideMapInfo },
  sourceCallbacks: ['BusFunc'],
  requiredSlots: {
    DeviceProvider: 'probe',
  },
});
