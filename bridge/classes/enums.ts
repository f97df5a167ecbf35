import type { EnumInfo } from '../../gir/model.js';
import { defineLazy } from '../base/members.js';
import { createErrorDomain } from '../codecs/gerror.js';
import { typeOfInfo } from '../wrappers/gtype.js';
import { defineFunctions } from './functions.js';

const objects = new Map<EnumInfo, object>();

/** The members of an enum or flags type. For an error domain it is also the class of that domain's errors. */
export function enumObject(info: EnumInfo): object {
  let object = objects.get(info);
  if (object) return object;
  object = info.errorDomain ? createErrorDomain(info, info.errorDomain) : {};
  objects.set(info, object);
  for (const { name, value } of info.members) {
    Object.defineProperty(object, name.toUpperCase().replace(/\W/g, '_'), {
      value,
      enumerable: true,
      configurable: true,
    });
  }
  if (info.getType) defineLazy(object, '$gtype', () => typeOfInfo(info)?.gtype);
  defineFunctions(object, info);
  return object;
}
