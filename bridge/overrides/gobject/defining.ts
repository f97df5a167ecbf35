// The members of the namespace that name and define types: classes, interfaces, enums, flags and boxed types.

import { firstWins, trueHandled } from '../../../runtime/definition/callables.js';
import { classInfoKeys, NotImplementedError } from '../../../runtime/definition/classes.js';
import { AccumulatorType } from '../../../runtime/definition/constants.js';
import { valueTypeRegistrars } from '../../../runtime/definition/value-types.js';
import { defineValue } from '../../base/members.js';
import { nativeEngine } from '../../engine/native-engine.js';
import { combineOverrides, type NamespaceOverride } from '../../metadata/override.js';
import { TYPE } from '../../native/abi.js';
import { findType, typeNode } from '../../wrappers/gtype.js';
import { handleOf } from '../../wrappers/instance.js';
import { registerClass } from './class-init.js';
import { constantMembers } from './members.js';
import { markAsRoot } from './root.js';
import { typeConstantsOverride } from './type-constants.js';
import { typesOverride } from './types.js';
import { valueTypesOverride } from './value-types.js';

export { initClass } from './class-init.js';

function interfaceBase(): object {
  class Interface {
    constructor() {
      throw new TypeError(`${new.target.name} is an interface, and cannot be instantiated`);
    }

    static [Symbol.hasInstance](value: unknown): boolean {
      // biome-ignore lint/complexity/noThisInStatic: it answers for the subclass
      const type = findType(this);
      return type !== undefined && (handleOf(value)?.type.isA(type) ?? false);
    }
  }
  defineValue(Interface, '$gtype', typeNode(TYPE.INTERFACE).gtype);
  markAsRoot(Interface);
  return Interface;
}

function classesOverride(): NamespaceOverride {
  return {
    members: {
      ...constantMembers({
        registerClass,
        gtypeNameBasedOnJSPath: false,
        NotImplementedError,
        AccumulatorType,
        signal_accumulator_first_wins: firstWins,
        signal_accumulator_true_handled: trueHandled,
        ...classInfoKeys,
        ...valueTypeRegistrars(nativeEngine),
      }),
      Interface: interfaceBase,
    },
  };
}

export const definingMembers = (): NamespaceOverride['members'] =>
  combineOverrides(typeConstantsOverride(), classesOverride(), typesOverride(), valueTypesOverride()).members;
