import { ParamFlags } from '../definition/constants.js';
import type { PropertyDefinition } from '../definition/model.js';
import { attempt, type Failures, throwFailures } from '../failures.js';
import type { InstanceState } from '../types/instance.js';
import { borrowValue, readValue } from '../values/value.js';
import { ref, unref } from './lifetime.js';
import { enqueue, notify, thaw } from './notify.js';
import { checkReadable, checkValue, checkWritable, type Property, readSlot, writeSlot } from './property.js';

/** A checked value on its way to a property. */
export interface Assignment {
  readonly property: Property;
  readonly value: unknown;
  /** False for the default of a construct property. */
  readonly given: boolean;
}

function classSlot(property: Property, name: 'get_property' | 'set_property') {
  const handler = property.owner.klass?.[name];
  if (!handler) throw new TypeError(`${property.label} has no ${name === 'get_property' ? 'getter' : 'setter'}`);
  return handler;
}

export function getProperty(state: InstanceState, property: Property): unknown {
  checkReadable(property);
  if (property.slot >= 0) return readSlot(state, property);
  const get = property.definition?.accessors?.get;
  if (get) return get.call(state.instance);
  const value = borrowValue(property.constraint.valueType);
  classSlot(property, 'get_property')(state.instance, property.id, value, property.target);
  return readValue(value);
}

function write(state: InstanceState, { property, value, given }: Assignment): void {
  const accessors = property.definition?.accessors;
  if (property.slot >= 0) {
    // An unwritten slot reads as the default already, and stays open to a field's initializer.
    if (given) writeSlot(state, property, value);
  } else if (accessors?.defer && !state.constructed) accessors.defer(state.instance, value, given);
  else if (accessors?.set) accessors.set.call(state.instance, value);
  else {
    const lent = borrowValue(property.constraint.valueType, value);
    classSlot(property, 'set_property')(state.instance, property.id, lent, property.target);
  }
}

/** `queued` says whether the caller froze notifications, which libgobject does only if something listens. */
export function applyAssignment(state: InstanceState, assignment: Assignment, queued: boolean): void {
  const { flags, slot, target } = assignment.property;
  const explicit = (flags & ParamFlags.EXPLICIT_NOTIFY) !== 0;
  // No setter could notify for a stored property, so there "explicit" means "only when it changes".
  const notifies = !explicit || (slot >= 0 && !Object.is(readSlot(state, assignment.property), assignment.value));
  write(state, assignment);
  if (queued && notifies && flags & ParamFlags.READABLE) enqueue(state, target);
}

export function toAssignment(state: InstanceState, property: Property, value: unknown): Assignment {
  checkWritable(property, state.inConstruction);
  return { property, value: checkValue(property, value), given: true };
}

export function setProperties(state: InstanceState, assignments: readonly Assignment[]): void {
  const queued = state.needsNotify;
  const held = state.refCount > 0;
  let failures: Failures = null;
  if (held) ref(state);
  if (queued) state.freezeCount++;
  try {
    for (const assignment of assignments) applyAssignment(state, assignment, queued);
  } catch (error) {
    failures = [error];
  }
  if (queued) failures = attempt(failures, thaw, state);
  if (held) failures = attempt(failures, unref, state);
  throwFailures(failures);
}

/** What `object.name = value` does. As in GJS, a stored property notifies only if its value changes. */
export function assignProperty(state: InstanceState, property: Property, given: unknown): void {
  if (property.slot >= 0) {
    checkWritable(property, state.inConstruction);
    const value = checkValue(property, given);
    const changed = !Object.is(readSlot(state, property), value);
    writeSlot(state, property, value);
    if (changed) notify(state, property.target);
    return;
  }
  const accessors = property.definition?.accessors;
  if (!accessors?.set || accessors.notifies) {
    setProperties(state, [toAssignment(state, property, given)]);
    return;
  }
  // GJS classes keep a setter for their own use on a property that is read-only to GObject.
  if (property.flags & ParamFlags.WRITABLE) checkWritable(property, state.inConstruction);
  accessors.set.call(state.instance, checkValue(property, given));
}

export function initializeProperty(state: InstanceState, definition: PropertyDefinition, initial: unknown): void {
  let property = state.node.properties.get(definition.name);
  // A subclass may have a property of the same name.
  while (property && property.definition !== definition)
    property = property.owner.parent?.properties.get(definition.name);
  if (!property) throw new TypeError(`${state.node.name} has no property '${definition.name}'`);
  const value = checkValue(property, initial);
  if (property.slot >= 0 && state.slots?.[property.slot] === undefined) writeSlot(state, property, value);
}
