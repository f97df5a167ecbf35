import { Interface } from './classes/interface.js';
import { Closure, marshalGeneric, TYPE_CLOSURE } from './closures/closure.js';
import { classInfoKeys, NotImplementedError, registerClass } from './definition/classes.js';
import * as constants from './definition/constants.js';
import { addCamelAliases } from './definition/names.js';
import type { GType } from './definition/type-refs.js';
import { valueTypeRegistrars } from './definition/value-types.js';
import { pureEngine } from './engine.js';
import { Binding } from './objects/binding.js';
import { InitiallyUnowned } from './objects/initially-unowned.js';
import { BaseObject } from './objects/object.js';
import { TYPE_OBJECT } from './objects/object-type.js';
import { TypeModule } from './objects/type-module.js';
import { ObjectWeakRef } from './objects/weak.js';
import { paramFunctions, paramSpecFactories } from './params/factories.js';
import { ParamSpec, TYPE_PARAM } from './params/param-spec.js';
import { signalFunctions } from './signals/functions.js';
import { boxedFunctions } from './types/boxed.js';
import { enumFunctions } from './types/enums.js';
import { typeFunctions } from './types/functions.js';
import * as types from './types/fundamentals.js';
import { TypeInstance } from './types/instance.js';
import { TYPE_VALUE, TYPE_VALUE_ARRAY, Value } from './values/value.js';

const { integerLayouts: _layouts, derivedType: _derive, isForeign: _isForeign, ...fundamentals } = types;
const typeConstants = {
  ...fundamentals,
  TYPE_UNICHAR: types.TYPE_UINT,
  TYPE_PARAM,
  TYPE_OBJECT,
  TYPE_CLOSURE,
  TYPE_VALUE,
  TYPE_VALUE_ARRAY,
};

/** The pure engine, in the shape of GJS's `GObject` namespace. */
export const GObject = Object.freeze(
  addCamelAliases({
    ...constants,
    ...(typeConstants as Record<keyof typeof typeConstants, GType>),
    Object: addCamelAliases(BaseObject),
    InitiallyUnowned,
    Interface,
    TypeInstance,
    TypeModule,
    Binding,
    Closure,
    WeakRef: ObjectWeakRef,
    Value: addCamelAliases(Value),
    ParamSpec: addCamelAliases(Object.assign(ParamSpec, paramSpecFactories)),
    NotImplementedError,
    registerClass,
    ...classInfoKeys,
    ...valueTypeRegistrars(pureEngine),
    ...typeFunctions,
    ...enumFunctions,
    ...boxedFunctions,
    ...paramFunctions,
    ...signalFunctions,
    cclosure_marshal_generic: marshalGeneric,
  }),
);

/** The types of the instances, under the names of their classes. */
export declare namespace GObject {
  export type Object = BaseObject;
  export type ConstructorProps<Instance> = import('./objects/constructor-props.js').ConstructorProps<Instance>;
  export type InitiallyUnowned = import('./objects/initially-unowned.js').InitiallyUnowned;
  export type TypeInstance = import('./types/instance.js').TypeInstance;
  export type TypeModule = import('./objects/type-module.js').TypeModule;
  export type Binding = import('./objects/binding.js').Binding;
  export type Closure = import('./closures/closure.js').Closure;
  export type WeakRef<T extends object = object> = import('./objects/weak.js').ObjectWeakRef<T>;
  export type Value = import('./values/value.js').Value;
  export type ParamSpec = import('./params/param-spec.js').ParamSpec;
  export type GType = import('./definition/type-refs.js').GType;
  export type TypeClass = import('./types/info.js').TypeClass;
  export type TypeInfo = import('./types/info.js').TypeInfo;
  export type InterfaceInfo = import('./types/info.js').InterfaceInfo;
  export type TypePlugin = import('./types/info.js').TypePlugin;
}
