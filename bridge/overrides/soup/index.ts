import type { OverrideFactory } from '../../metadata/override.js';
import { requiredProperties } from '../required-properties.js';

export const override: OverrideFactory = () =>
  requiredProperties(
    'Soup',
    { MultipartInputStream: ['message', 'base-stream'] },
    { WebsocketConnection: ['io-stream', 'uri'] },
  );
