import { afterCall, afterFailedCall } from '../base/boundary.js';
import { leniency } from '../base/leniency.js';
import { describeValue, invalid, locate } from '../base/mismatch.js';
import { readPointer, writePointer } from '../ffi/memory.js';
import { NULL, offsetBy, POINTER_SIZE, type Pointer } from '../ffi/pointer.js';
import { abandonFrame, enterFrame, leaveFrame, scratch } from '../lifetime/frame.js';
import { GValue, PARAM, TYPE_FLAG } from '../native/abi.js';
import * as c from '../native/gobject.js';
import { coreType, GType, type TypeNode } from '../wrappers/gtype.js';
import { Handle, handleAt } from '../wrappers/handle.js';
import type { Instance } from '../wrappers/instance.js';
import { wrap } from '../wrappers/wrap.js';
import { instantiableClass } from './classes.js';
import { watchFields } from './hidden-properties.js';
import { findProperty, type Property, propertiesOf } from './property.js';

/** A `new` that is waiting for `g_object_new`. The object's `instance_init` gives the wrapper its handle. */
export interface Construction {
  readonly wrapper: Instance;
  readonly type: TypeNode;
  /** The properties that the caller named. */
  readonly given: Property[];
  /** Whether the class's `constructor` slot has been entered for it. */
  entered: boolean;
  readonly outer: Construction | undefined;
}

/** A `g_object_new` of C's that is waiting for the JavaScript constructor. */
export interface Request {
  readonly type: TypeNode;
  /** Construct properties, by name. */
  readonly values: Readonly<Record<string, unknown>>;
  /** Makes the object, if calling `g_object_new` again would repeat what C has done already. */
  readonly create: (() => Pointer) | undefined;
  wrapper?: Instance;
  /** Whether `g_object_new` gave a reference, and of which kind. */
  reference?: 'full' | 'floating' | 'none';
}

export const underway: { construction?: Construction | undefined; request?: Request | undefined } = {
  construction: undefined,
  request: undefined,
};

export function constructionOf(wrapper: Instance): Construction | undefined {
  let { construction } = underway;
  while (construction && construction.wrapper !== wrapper) construction = construction.outer;
  return construction;
}

/** A property that the bridge stores, and that `new` can give its value without C. */
interface Preset {
  convert(value: unknown): unknown;
  preset(wrapper: Instance, converted: unknown): void;
}

const presetsByType = new Map<TypeNode, ReadonlyMap<string, Preset>>();

export function declarePresets(type: TypeNode, presets: ReadonlyMap<string, Preset>): void {
  presetsByType.set(type, presets);
}

/** What is worked out once for each class. */
interface Recipe {
  readonly floats: boolean;
  readonly properties: ReadonlyMap<string, Property>;
  readonly presets: ReadonlyMap<string, Preset> | undefined;
}

const recipes = new Map<TypeNode, Recipe>();

function prepare(type: TypeNode, first: Instance): Recipe {
  if (type.hasFlag(TYPE_FLAG.ABSTRACT)) throw new TypeError(`Cannot instantiate the abstract type ${type.label}`);
  instantiableClass(type);
  if (type.origin === 'class') watchFields(type, first);
  const floats = type.isA(coreType('g_initially_unowned_get_type'));
  const recipe = { floats, properties: propertiesOf(type), presets: presetsByType.get(type) };
  recipes.set(type, recipe);
  return recipe;
}

/** Stores all the values, or none if any of them has to go through C. GJS's conversions happen on that way. */
function preset({ wrapper, type }: Construction, presets: ReadonlyMap<string, Preset>, properties: object): boolean {
  const keys = Object.keys(properties);
  const targets = keys.map((key) => presets.get(key));
  if (leniency.enabled || targets.some((target, i) => !target || targets.indexOf(target) < i)) return false;
  const values = keys.map((key, i) => {
    try {
      return targets[i]?.convert((properties as Record<string, unknown>)[key]);
    } catch (error) {
      throw locate(error, `new ${type.label}(): property '${findProperty(type, key).name}'`);
    }
  });
  for (let i = 0; i < values.length; i++) targets[i]?.preset(wrapper, values[i]);
  return true;
}

function newBareObject(construction: Construction): Pointer {
  underway.construction = construction;
  try {
    return c.g_object_new_with_properties(construction.type.id, 0, NULL, NULL);
  } finally {
    underway.construction = construction.outer;
  }
}

function newObject(construction: Construction, recipe: Recipe, properties: object, create?: () => Pointer): Pointer {
  const { type, given } = construction;
  // In GJS a GType has no enumerable name.
  const keys = leniency.enabled && properties instanceof GType ? [] : Object.keys(properties);
  const mark = enterFrame();
  let object: Pointer;
  try {
    const names = scratch(keys.length * POINTER_SIZE);
    const values = scratch(keys.length * GValue.size);
    for (const key of keys) {
      const property = recipe.properties.get(key) ?? findProperty(type, key);
      const index = given.push(property) - 1;
      if (given.indexOf(property) < index) {
        if (!leniency.enabled) throw invalid('it is given twice');
        given.pop();
        continue;
      }
      property.checkWritable(true);
      writePointer(names, index * POINTER_SIZE, property.cName);
      const value = offsetBy(values, index * GValue.size);
      if (property.convert(value, (properties as Record<string, unknown>)[key])) continue;
      // The next property takes its place.
      if (readPointer(value, GValue.g_type)) c.g_value_unset(value);
      given.pop();
    }
    // The class's own construct properties join the list meanwhile.
    const count = given.length;
    underway.construction = construction;
    object = create ? create() : c.g_object_new_with_properties(type.id, count, names, values);
    if (create && object) {
      given.slice(0, count).forEach(({ flags, cName }, i) => {
        if (!(flags & PARAM.CONSTRUCT_ONLY)) c.g_object_set_property(object, cName, offsetBy(values, i * GValue.size));
      });
    }
    for (let i = 0; object && i < count; i++) {
      const { access, name } = given[i] as Property;
      access.storedIn?.(object, name, offsetBy(values, i * GValue.size));
    }
  } catch (error) {
    underway.construction = construction.outer;
    abandonFrame(mark);
    throw locate(error, `new ${type.label}(): property '${given.at(-1)?.name}'`);
  }
  underway.construction = construction.outer;
  leaveFrame(mark);
  return object;
}

/** What C asked for arrives even if the constructor does not pass it on. The constructor's own values win. */
function merge({ type, values }: Request, properties: object | undefined): object {
  const entries = [...Object.entries(values), ...Object.entries(properties ?? {})];
  return Object.fromEntries(entries.map(([key, value]) => [findProperty(type, key).name, value]));
}

/** Creates an object for `wrapper`. If the object already has one, as a singleton may, that is returned instead. */
export function constructObject(wrapper: Instance, type: TypeNode, properties: unknown): Instance {
  const recipe = recipes.get(type) ?? prepare(type, wrapper);
  const { floats, presets } = recipe;
  properties ??= undefined;
  if (properties !== undefined && (typeof properties !== 'object' || Array.isArray(properties))) {
    // GJS reads the enumerable members of any object, and a class has none.
    if (!leniency.enabled || Object(properties) !== properties) {
      throw new TypeError(`new ${type.label}(): expected an object of properties, got ${describeValue(properties)}`);
    }
  }
  const construction: Construction = { wrapper, type, given: [], entered: false, outer: underway.construction };
  const request = underway.request?.type === type ? underway.request : undefined;
  let object: Pointer;
  if (request) {
    underway.request = undefined;
    object = newObject(construction, recipe, merge(request, properties as object | undefined), request.create);
    request.reference = !floats ? 'full' : object && c.g_object_is_floating(object) ? 'floating' : 'none';
  } else if (!properties || (presets && preset(construction, presets, properties))) {
    object = newBareObject(construction);
  } else {
    object = newObject(construction, recipe, properties);
  }
  if (!object) throw afterFailedCall(new Error(`new ${type.label}(): the class's constructor returned no object`));
  if (handleAt(object) !== undefined) {
    // An initially unowned object that has sunk itself, as a window does, has given the caller no reference.
    wrapper = wrap(object, floats ? 'none' : 'full');
  } else {
    if (floats) c.g_object_ref_sink(object);
    new Handle(wrapper, object, type);
  }
  if (request) request.wrapper = wrapper;
  afterCall();
  return wrapper;
}
