import type { OverrideFactory } from '../../metadata/override.js';
import { requiredProperties } from '../required-properties.js';
import { atomCodec } from './atom.js';

export const override: OverrideFactory = () => ({
  codecs: { Atom: atomCodec },
  ...requiredProperties('Gdk', {
    Clipboard: ['display'],
  }),
});
