import type { OverrideFactory } from '../../metadata/override.js';
import { replaceLoopFunction } from '../glib/loop.js';

export const override: OverrideFactory = () => ({ replace: replaceLoopFunction, sourceCallbacks: ['FDSourceFunc'] });
