import { combineOverrides, type OverrideFactory } from '../../metadata/override.js';
import { requiredProperties } from '../required-properties.js';
import { bindingOverride } from './binding.js';
import { closureOverride } from './closure.js';
import * as lazyDefining from './defining.js';
import { handlersOverride } from './handlers.js';
import { paramSpecOverride } from './param-spec.js';
import { propertiesOverride } from './properties.js';
import { referencesOverride } from './references.js';
import { markAsRoot } from './root.js';
import { signalsOverride } from './signals.js';
import { valueOverride } from './value.js';

export const override: OverrideFactory = () => {
  const common = combineOverrides(
    { types: { Object: markAsRoot } },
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
  return {
    ...common,
    // Every program with an object needs the types. These are read only for one that requires GObject itself.
    get members() {
      return { ...lazyDefining.definingMembers(), ...common.members };
    },
  };
};
