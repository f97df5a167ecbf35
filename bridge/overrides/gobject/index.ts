import { combineOverrides, type OverrideFactory } from '../../metadata/override.js';
import { requiredProperties } from '../required-properties.js';
import { bindingOverride } from './binding.js';
import { classesOverride } from './classes.js';
import { closureOverride } from './closure.js';
import { handlersOverride } from './handlers.js';
import { paramSpecOverride } from './param-spec.js';
import { propertiesOverride } from './properties.js';
import { referencesOverride } from './references.js';
import { signalsOverride } from './signals.js';
import { typeConstantsOverride } from './type-constants.js';
import { typesOverride } from './types.js';
import { valueOverride } from './value.js';
import { valueTypesOverride } from './value-types.js';

export const override: OverrideFactory = () =>
  combineOverrides(
    typeConstantsOverride(),
    classesOverride(),
    typesOverride(),
    valueTypesOverride(),
    propertiesOverride(),
    bindingOverride(),
    referencesOverride(),
    signalsOverride(),
    handlersOverride(),
    closureOverride(),
    paramSpecOverride(),
    valueOverride(),
    requiredProperties('GObject', {
      Binding: ['source', 'source-property', 'target', 'target-property'],
    }),
  );
