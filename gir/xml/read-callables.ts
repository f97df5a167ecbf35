import { findBadIndex } from '../indices.js';
import type {
  Callable,
  CallbackInfo,
  Documented,
  FunctionInfo,
  InstanceParameter,
  Member,
  Parameter,
  ReturnValue,
  SignalInfo,
  Transfer,
  VFuncInfo,
} from '../model.js';
import type { Element } from './element.js';
import { type Context, readTypeOf } from './read-types.js';

const RETURNS_NOTHING: ReturnValue = {
  type: { kind: 'basic', name: 'void', pointer: false },
  transfer: 'none',
  nullable: false,
  skip: false,
};

function readDocumented(element: Element): Documented {
  const pairs = element.all('attribute').map((attribute) => [attribute.need('name'), attribute.need('value')]);
  return { doc: element.child('doc')?.text, attributes: pairs.length > 0 ? Object.fromEntries(pairs) : undefined };
}

export function readMember(element: Element, name = element.need('name')): Member {
  return {
    name,
    // Old files put the explanation in this attribute.
    deprecated: (element.get('deprecated') ?? '0') !== '0',
    introspectable: element.flag('introspectable', true),
    deprecatedVersion: element.get('deprecated-version'),
    deprecatedDoc: element.child('doc-deprecated')?.text,
    since: element.get('version'),
    stability: element.get('stability'),
    ...readDocumented(element),
  };
}

export function readTransfer(element: Element): Transfer {
  const transfer = element.choice('transfer-ownership', ['none', 'container', 'full', 'floating']);
  return transfer === undefined || transfer === 'floating' ? 'none' : transfer;
}

function readParameter(element: Element, index: number, context: Context): Parameter {
  const direction = element.choice('direction', ['in', 'out', 'inout']) ?? 'in';
  // The older `allow-none` means nullable on the way in and optional on the way out.
  const allowNone = element.flag('allow-none');
  return {
    name: element.get('name') ?? `arg${index}`,
    type: readTypeOf(element, context, direction === 'in' ? 'value' : 'out'),
    direction,
    transfer: readTransfer(element),
    nullable: element.flag('nullable') || (allowNone && direction === 'in'),
    optional: element.flag('optional') || (allowNone && direction !== 'in'),
    callerAllocates: direction === 'out' && element.flag('caller-allocates'),
    skip: element.flag('skip'),
    scope: element.choice('scope', ['call', 'async', 'notified', 'forever']),
    closure: element.count('closure'),
    destroy: element.count('destroy'),
    ...readDocumented(element),
  };
}

function readReturnValue(element: Element, context: Context): ReturnValue {
  return {
    type: readTypeOf(element, context),
    transfer: readTransfer(element),
    nullable: element.flag('nullable') || element.flag('allow-none'),
    skip: element.flag('skip'),
    ...readDocumented(element),
  };
}

function readInstance(callable: Element, context: Context): InstanceParameter {
  const element = callable.child('parameters')?.child('instance-parameter');
  if (!element) return { transfer: 'none' };
  return {
    name: element.get('name'),
    type: readTypeOf(element, context),
    transfer: readTransfer(element),
    nullable: element.flag('nullable') || element.flag('allow-none'),
    ...readDocumented(element),
  };
}

function readCallable(element: Element, context: Context): Callable {
  const member = readMember(element);
  const returned = element.child('return-value');
  const returns = returned ? readReturnValue(returned, context) : RETURNS_NOTHING;
  const parameters = (element.child('parameters')?.all('parameter') ?? []).map((each, index) =>
    readParameter(each, index, context),
  );
  const problem = member.introspectable && findBadIndex(parameters, returns);
  if (problem) element.fail(problem);
  return {
    ...member,
    parameters,
    returns,
    throws: element.flag('throws'),
    finishFunction: element.get('glib:finish-func'),
    syncFunction: element.get('glib:sync-func'),
    asyncFunction: element.get('glib:async-func'),
  };
}

export function readFunction(element: Element, context: Context): FunctionInfo {
  const callable = readCallable(element, context);
  const shadows = element.get('shadows');
  const shadowedBy = element.get('shadowed-by');
  const role = element.tag === 'method' || element.tag === 'constructor' ? element.tag : 'function';
  return {
    kind: 'function',
    role,
    ...callable,
    name: shadows ?? callable.name,
    originalName: shadows === undefined ? undefined : callable.name,
    shadowedBy,
    introspectable: callable.introspectable && shadowedBy === undefined,
    symbol: element.need('c:identifier'),
    instance: role === 'method' ? readInstance(element, context) : undefined,
    movedTo: element.get('moved-to'),
    getsProperty: element.get('glib:get-property'),
    setsProperty: element.get('glib:set-property'),
  };
}

export function readCallback(element: Element, context: Context): CallbackInfo {
  return { kind: 'callback', ...readCallable(element, context), cType: element.get('c:type') };
}

export function readVFunc(element: Element, context: Context): VFuncInfo {
  return {
    ...readCallable(element, context),
    instance: element.flag('glib:static') ? undefined : readInstance(element, context),
    invoker: element.get('invoker'),
  };
}

export function readSignal(element: Element, context: Context): SignalInfo {
  const when = element.choice('when', ['first', 'last', 'cleanup', 'must-collect']);
  return {
    ...readCallable(element, context),
    when: when === 'must-collect' ? undefined : when,
    detailed: element.flag('detailed'),
    action: element.flag('action'),
    noRecurse: element.flag('no-recurse'),
    noHooks: element.flag('no-hooks'),
    emitter: element.get('emitter'),
  };
}
