import { ParamFlags } from '../definition/constants.js';
import { show } from '../definition/show.js';
import type { GType } from '../definition/type-refs.js';
import type { ParamSpec } from '../params/param-spec.js';
import { refClass, unrefClass } from '../types/classes.js';
import type { TypeClass } from '../types/info.js';
import { type InstanceState, initInstance, isInstance, stateOf, TypeInstance } from '../types/instance.js';
import type { TypeNode } from '../types/node.js';
import { abandon, ref } from './lifetime.js';
import { freezeIfHeard, thaw } from './notify.js';
import { checkValue, checkWritable, requireProperty } from './property.js';
import { type Assignment, applyAssignment, setProperties } from './property-access.js';

/** A construct property, as a `constructor` override sees it. The override may replace the value. */
export interface ConstructParam {
  readonly pspec: ParamSpec;
  value: unknown;
}

const AT_CONSTRUCTION = ParamFlags.CONSTRUCT | ParamFlags.CONSTRUCT_ONLY;
const NOTHING: readonly Assignment[] = [];

/** `new` has already allocated the object that a chain of `constructor` overrides ends up asking for. */
let pending: { state: InstanceState; klass: TypeClass; values: readonly Assignment[] } | null = null;

function checkProperties(node: TypeNode, properties: unknown): readonly Assignment[] {
  if (properties === undefined || properties === null) return NOTHING;
  if (typeof properties !== 'object' || Array.isArray(properties) || properties instanceof TypeInstance) {
    throw new TypeError(`The constructor of ${node.name} takes an object of properties, got ${show(properties)}`);
  }
  let assignments: Assignment[] | null = null;
  for (const name in properties) {
    const property = requireProperty(node, name);
    const value = (properties as Record<string, unknown>)[name];
    checkWritable(property, true);
    if (value === undefined) throw new TypeError(`${property.label} cannot be set to undefined`);
    const assignment = { property, value: checkValue(property, value), given: true };
    // Pushing onto an empty array would reserve room for seventeen.
    if (!assignments) assignments = [assignment];
    else if (!assignments.some((earlier) => earlier.property === property)) assignments.push(assignment);
    else throw new TypeError(`${property.label} is given twice`);
  }
  return assignments ?? NOTHING;
}

function constructValues(node: TypeNode, given: readonly Assignment[]): readonly Assignment[] {
  if (node.constructProperties.length === 0) return NOTHING;
  return node.constructProperties.map((property) => {
    for (const assignment of given) if (assignment.property === property) return assignment;
    return { property, value: property.constraint.default, given: false };
  });
}

function startInstance(state: InstanceState, klass: TypeClass): void {
  state.needsNotify = state.node.needsNotify;
  freezeIfHeard(state);
  initInstance(state, klass);
}

/** GObject's own `constructor` slot. */
export function baseConstructor(type: GType, params: readonly ConstructParam[]): object {
  if (!pending || pending.state.node !== type || pending.state.klass) {
    throw new Error('A constructor may chain up only once, and only for the type being constructed');
  }
  const { state, klass, values } = pending;
  const assignments = params.map(({ pspec, value }): Assignment => {
    const property = requireProperty(state.node, pspec.name);
    const unchanged = values.find((original) => original.property === property && Object.is(original.value, value));
    return unchanged ?? { property, value: checkValue(property, value), given: true };
  });
  startInstance(state, klass);
  state.freezeCount++;
  for (const assignment of assignments) applyAssignment(state, assignment, true);
  thaw(state);
  return state.instance;
}

function runConstructorOverride(state: InstanceState, klass: TypeClass, values: readonly Assignment[]): InstanceState {
  const outer = pending;
  pending = { state, klass, values };
  try {
    const params = values.map(({ property, value }) => ({ pspec: property.pspec, value }));
    const result: unknown = klass.constructor(state.node, params);
    if (!isInstance(result) || !stateOf(result).node.isA(state.node)) {
      throw new TypeError(`The constructor of ${state.node.name} must return one, got ${show(result)}`);
    }
    return stateOf(result);
  } finally {
    pending = outer;
  }
}

/** Hands out an object that exists already, such as a singleton. */
function reuse(existing: InstanceState, given: readonly Assignment[]): void {
  if (!existing.owned) ref(existing);
  existing.owned = true;
  setProperties(
    existing,
    given.filter(({ property }) => !(property.flags & AT_CONSTRUCTION)),
  );
}

function build(state: InstanceState, klass: TypeClass, given: readonly Assignment[]): InstanceState {
  let values = constructValues(state.node, given);
  if (klass.constructor === baseConstructor) startInstance(state, klass);
  else {
    const result = runConstructorOverride(state, klass, values);
    if (result !== state) return result;
    values = NOTHING;
  }
  state.inConstruction = false;
  const queued = freezeIfHeard(state);
  if (values.length > 0) for (const assignment of values) applyAssignment(state, assignment, queued);
  klass.constructed(state.instance);
  for (const assignment of given) {
    if (!(assignment.property.flags & AT_CONSTRUCTION)) applyAssignment(state, assignment, queued);
  }
  if (queued) thaw(state);
  return state;
}

function discard(state: InstanceState): void {
  if (state.klass) abandon(state);
  else unrefClass(state.node);
}

/** The sequence of `g_object_new`. Every value is checked before anything runs. */
export function construct(state: InstanceState, properties: unknown): void {
  const { node } = state;
  if (state.klass || state.finalized) throw new Error(`This ${node.name} has already been initialized`);
  const klass = refClass(node);
  let given: readonly Assignment[];
  let result: InstanceState;
  try {
    given = checkProperties(node, properties);
    result = build(state, klass, given);
  } catch (error) {
    discard(state);
    throw error;
  }
  state.constructed = true;
  if (result === state) return;
  discard(state);
  state.substitute = result.instance;
  reuse(result, given);
}
