import { combineOverrides, type NamespaceOverride } from '../override.js';
import { classesOverride } from './classes.js';
import { objectOverride } from './object.js';
import { paramSpecOverride } from './param-spec.js';
import { typeConstantsOverride } from './type-constants.js';

export const gobjectOverride = (): NamespaceOverride =>
  combineOverrides(objectOverride(), typeConstantsOverride(), classesOverride(), paramSpecOverride());
