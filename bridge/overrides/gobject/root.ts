import type { AnyClass } from '../../../runtime/definition/model.js';
import { defineValue } from '../../base/members.js';
import { markAsNative } from '../../engine/native-engine.js';
import * as lazyDefining from './defining.js';

const _classInit = (klass: AnyClass): AnyClass => lazyDefining.initClass(klass);

/** Lets a program register classes that descend from `root`. */
export function markAsRoot(root: object): void {
  markAsNative(root);
  defineValue(root, '_classInit', _classInit);
}
