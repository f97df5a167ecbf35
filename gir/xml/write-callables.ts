import type {
  Callable,
  CallbackInfo,
  Documented,
  FunctionInfo,
  InstanceParameter,
  Member,
  Namespace,
  Parameter,
  SignalInfo,
  TypeRef,
  VFuncInfo,
} from '../model.js';
import { type Attributes, node, type XmlNode } from './serialize.js';
import { typeNode } from './write-types.js';

/** The schema requires a position on every doc. The model has none, which also keeps paths out of the output. */
const NO_POSITION = { filename: '', line: 0, column: 0 };

function textNodes(tag: string, text: string | undefined, attributes?: Attributes): XmlNode[] {
  return text === undefined ? [] : [{ tag, attributes: { 'xml:space': 'preserve', ...attributes }, content: text }];
}

function documentation({ doc, attributes = {} }: Documented): XmlNode[] {
  const annotations = Object.entries(attributes).map(([name, value]) => node('attribute', { name, value }));
  return [...annotations, ...textNodes('doc', doc, NO_POSITION)];
}

/** An element with what every member has. `attributes` may replace the name. */
export function memberNode(
  tag: string,
  member: Member,
  attributes: Attributes,
  ...children: (XmlNode | XmlNode[] | undefined)[]
): XmlNode {
  const all = {
    name: member.name,
    ...attributes,
    introspectable: member.introspectable ? undefined : 0,
    version: member.since,
    deprecated: member.deprecated,
    'deprecated-version': member.deprecatedVersion,
    stability: member.stability,
  };
  return node(tag, all, documentation(member), textNodes('doc-deprecated', member.deprecatedDoc), ...children);
}

function parameterNode(parameter: Parameter, home: Namespace): XmlNode {
  const out = parameter.direction !== 'in';
  const attributes = {
    name: parameter.name,
    direction: out && parameter.direction,
    'caller-allocates': out && Number(parameter.callerAllocates),
    'transfer-ownership': parameter.transfer,
    nullable: parameter.nullable,
    optional: parameter.optional,
    // Older consumers know only this one.
    'allow-none': out ? parameter.optional : parameter.nullable,
    scope: parameter.scope,
    closure: parameter.closure,
    destroy: parameter.destroy,
    skip: parameter.skip,
  };
  return node('parameter', attributes, documentation(parameter), typeNode(parameter.type, home, out));
}

/** Where a callable is written: its namespace and, for a member, the type of its instance. */
export interface Owner {
  readonly home: Namespace;
  readonly self?: TypeRef;
}

function instanceNode(instance: InstanceParameter | undefined, { home, self }: Owner): XmlNode | undefined {
  const type = instance?.type ?? self;
  if (!instance || !type) return undefined;
  const attributes = {
    name: instance.name ?? 'self',
    'transfer-ownership': instance.transfer,
    nullable: instance.nullable,
    'allow-none': instance.nullable,
  };
  return node('instance-parameter', attributes, documentation(instance), typeNode(type, home));
}

function callableNode(tag: string, callable: Callable, owner: Owner, attributes: Attributes): XmlNode {
  const { returns } = callable;
  const parameters = node(
    'parameters',
    {},
    instanceNode(callable.instance, owner),
    callable.parameters.map((parameter) => parameterNode(parameter, owner.home)),
  );
  return memberNode(
    tag,
    callable,
    {
      ...attributes,
      throws: callable.throws,
      'glib:finish-func': callable.finishFunction,
      'glib:sync-func': callable.syncFunction,
      'glib:async-func': callable.asyncFunction,
    },
    node(
      'return-value',
      { 'transfer-ownership': returns.transfer, nullable: returns.nullable, skip: returns.skip },
      documentation(returns),
      typeNode(returns.type, owner.home),
    ),
    parameters.content.length > 0 ? parameters : undefined,
  );
}

export function functionNode(info: FunctionInfo, owner: Owner): XmlNode {
  return callableNode(info.role, info, owner, {
    name: info.originalName ?? info.name,
    'c:identifier': info.symbol,
    shadows: info.originalName !== undefined && info.name,
    'shadowed-by': info.shadowedBy,
    'moved-to': info.movedTo,
    'glib:get-property': info.getsProperty,
    'glib:set-property': info.setsProperty,
  });
}

export function callbackNode(info: CallbackInfo, home: Namespace): XmlNode {
  return callableNode('callback', info, { home }, { 'c:type': info.cType });
}

export function vfuncNode(info: VFuncInfo, owner: Owner): XmlNode {
  return callableNode('virtual-method', info, owner, { invoker: info.invoker, 'glib:static': !info.instance });
}

export function signalNode(info: SignalInfo, home: Namespace): XmlNode {
  const { when, detailed, action, emitter } = info;
  const attributes = { when, detailed, action, 'no-recurse': info.noRecurse, 'no-hooks': info.noHooks, emitter };
  return callableNode('glib:signal', info, { home }, attributes);
}
