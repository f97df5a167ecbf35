// Defining classes, interfaces, enums, flags and boxed types.

import { classInfoKeys, NotImplementedError } from '../../../runtime/definition/classes.js';
import { AccumulatorType } from '../../../runtime/definition/constants.js';
import { valueTypeRegistrars } from '../../../runtime/definition/value-types.js';
import { defineValue } from '../../base/members.js';
import { markAsNative, nativeEngine } from '../../engine/native-engine.js';
import type { NamespaceOverride } from '../../metadata/override.js';
import { TYPE } from '../../native/abi.js';
import { findType, typeNode } from '../../wrappers/gtype.js';
import { handleOf } from '../../wrappers/instance.js';
import { _classInit, registerClass } from './class-init.js';
import { constantMembers } from './members.js';

function markAsRoot(root: object): void {
  markAsNative(root);
  defineValue(root, '_classInit', _classInit);
}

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

export function classesOverride(): NamespaceOverride {
  return {
    types: { Object: markAsRoot },
    members: {
      ...constantMembers({
        registerClass,
        gtypeNameBasedOnJSPath: false,
        NotImplementedError,
        AccumulatorType,
        ...classInfoKeys,
        ...valueTypeRegistrars(nativeEngine),
      }),
      Interface: interfaceBase,
    },
  };
}
