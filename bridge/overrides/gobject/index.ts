import { combineOverrides, type NamespaceOverride } from '../override.js';
import { objectOverride } from './object.js';
import { typeConstantsOverride } from './type-constants.js';

export const gobjectOverride = (): NamespaceOverride => combineOverrides(objectOverride(), typeConstantsOverride());
