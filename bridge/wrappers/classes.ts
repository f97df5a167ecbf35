// Where a wrapper gets its class. Classes are made of calls and codecs, which make wrappers in turn.
import type { EnumInfo } from '../../gir/model.js';
import type { TypeNode } from './gtype.js';
import type { InstanceClass } from './instance.js';
import type { StructClass, StructType } from './struct-type.js';

export interface WrapperClasses {
  ofInstance(type: TypeNode): InstanceClass;
  /** `publish` gets the class before its members exist, since they may refer back to it. */
  ofStruct(type: StructType, publish: (created: StructClass) => void): void;
  ofErrorDomain(info: EnumInfo): object;
}

export const wrapperClasses = {} as WrapperClasses;

export function provideWrapperClasses(classes: WrapperClasses): void {
  Object.assign(wrapperClasses, classes);
}
