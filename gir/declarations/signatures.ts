// The signatures of functions, callbacks, virtual methods and signal handlers.
import { isGioType } from '../async.js';
import { correctFunction, refusalOf } from '../corrections.js';
import type { Callable, CallbackInfo, FunctionInfo, RegisteredType, SignalInfo, TypeRef } from '../model.js';
import { unalias } from '../resolve.js';
import { type CallbackRole, isInput, isOutput, isScalar, resultOf, rolesOf, userDataIndex } from '../roles.js';
import type { Context } from './context.js';
import { comment, tag } from './docs.js';
import { givingItems, holdsItems, ITEM, ITEM_PARAMETER, takingLists } from './items.js';
import { orNull, parameterNames } from './syntax.js';
import { canCross, type Flow, typeText } from './types.js';

export interface Part {
  readonly name: string;
  readonly type: string;
  readonly doc?: string | undefined;
  readonly optional?: boolean;
}

export interface Signature {
  readonly subject: Callable;
  readonly typeParameter?: string;
  readonly inputs: readonly Part[];
  /** The return value, then the out parameters. */
  readonly outputs: readonly Part[];
  /** For the promise form: what becomes of a boolean that comes before other results. */
  readonly promise?: 'whole' | 'without flag' | 'either';
}

/** Callback types that take each other are cut off here. */
const MAX_NESTING = 4;

function callbackEntry(context: Context, type: TypeRef): CallbackInfo | undefined {
  const entry = type.kind === 'named' ? context.find(type) : undefined;
  if (entry?.kind === 'alias' && entry.target.kind === 'named') {
    const target = context.find(entry.target);
    return target?.kind === 'callback' ? target : undefined;
  }
  return entry?.kind === 'callback' ? entry : undefined;
}

/** The type parameter of a function whose callback gets items. No type of the metadata has a `$`. */
const GIVEN = 'Given$';

/** A callback that gets nothing but plain objects is a filter, a sorter or the like. */
const takesItems = ({ inputs }: Signature): boolean =>
  inputs.length > 0 && inputs.every(({ type }) => /^GObject\.Object( \| null)?$/.test(type));

function callbackText(context: Context, role: CallbackRole, inputs: Flow, depth: number): string | undefined {
  if (role.forked && inputs === 'toC') return 'null';
  const signature = depth < MAX_NESTING ? callbackSignature(context, role.callback, depth + 1) : undefined;
  if (!signature) return undefined;
  if (inputs === 'toC' && takesItems(signature)) {
    const items = listText(signature.inputs.map((input) => ({ ...input, type: GIVEN })));
    const text = `GObject.Lenient<[${items}], ${resultText(signature)}>`;
    return role.nullable ? orNull(text) : text;
  }
  const [namespace = '', name = ''] = role.label.split('.');
  const isCorrected = context.find({ namespace, name }) !== role.callback;
  const text = isCorrected ? `(${arrowText(signature)})` : context.reference({ namespace, name });
  return role.nullable ? orNull(text) : text;
}

/** `inputs` is the way that the arguments go. `undefined` for a callable that the bridge refuses. */
function signatureOf(context: Context, callable: Callable, inputs: Flow, depth = 0): Signature | undefined {
  const { repository } = context;
  const { parameters, returns } = callable;
  if (![...parameters, returns].every(({ type }) => canCross(context, type) || callbackEntry(context, type))) return;
  const outputs: Flow = inputs === 'toC' ? 'fromC' : 'toC';
  const isCallback = 'kind' in callable && callable.kind === 'callback';
  const roles = rolesOf(repository, callable, isCallback ? userDataIndex(repository, callable) : undefined);
  const result = resultOf(repository, returns);
  const given: Part[] = [];
  const returned: Part[] = result
    ? [{ name: 'result', type: typeText(context, result.type, outputs, result.nullable), doc: returns.doc }]
    : [];
  for (const [i, role] of roles.entries()) {
    if (role.role === 'unsupported') return undefined;
    const part = { name: context.spell(role.name), doc: parameters[i]?.doc };
    if (isInput(role)) {
      const type =
        role.role === 'callback'
          ? callbackText(context, role, inputs, depth)
          : role.pointee === 'memory' && inputs === 'toC'
            ? 'GObject.Address'
            : typeText(context, role.type, inputs, role.nullable);
      if (type === undefined) return undefined;
      const takesSignal = inputs === 'toC' && role.role === 'value' && isGioType(role.type, 'Cancellable');
      given.push({ ...part, type: takesSignal ? `${context.alias('Gio')}.Abort | ${type}` : type });
    }
    if (!('direction' in role) || !((role.updated && inputs === 'toC') || isOutput(role))) continue;
    returned.push({ ...part, type: typeText(context, role.type, outputs, role.nullable && role.role === 'value') });
  }
  return { subject: callable, inputs: given, outputs: returned };
}

/** A callback type or a virtual method, as the JavaScript function that implements it. */
export const callbackSignature = (context: Context, callable: Callable, depth = 0): Signature | undefined =>
  signatureOf(context, callable, 'fromC', depth);

const retype = (parts: readonly Part[], change: (type: string) => string): Part[] =>
  parts.map((part) => ({ ...part, type: change(part.type) }));

/** Ties a function's lists, callbacks and results to one type of item. */
function withItems(signature: Signature, info: FunctionInfo, owner: RegisteredType | undefined): Signature {
  const { inputs, outputs } = signature;
  const isHeld = owner !== undefined && holdsItems(owner);
  const hasCallback = inputs.some(({ type }) => type.includes(GIVEN));
  if (isHeld && info.role === 'method') {
    const given = { ...signature, outputs: retype(outputs, (type) => givingItems(type)) };
    return hasCallback
      ? { ...given, typeParameter: `${GIVEN} extends ${ITEM} | GObject.Taken<${ITEM}> = ${ITEM}` }
      : given;
  }
  const listed = retype(inputs, (type) => takingLists(type, GIVEN));
  const makesHolder = isHeld && info.role === 'constructor' && listed.some(({ type }) => type.includes(GIVEN));
  if (!hasCallback && !makesHolder) return signature;
  return {
    ...signature,
    typeParameter: ITEM_PARAMETER.replace(ITEM, () => GIVEN),
    inputs: listed,
    outputs: makesHolder ? retype(outputs, (type) => type.replace(/^\S+/, (made) => `${made}<${GIVEN}>`)) : outputs,
  };
}

/** C declares many constructors as returning a base class. */
function making(signature: Signature, type: string): Signature {
  const [made, ...rest] = signature.outputs;
  const result = signature.subject.returns.nullable ? orNull(type) : type;
  return made ? { ...signature, outputs: [{ ...made, type: result }, ...rest] } : signature;
}

export function functionSignature(context: Context, info: FunctionInfo, owner?: RegisteredType): Signature | undefined {
  if (!info.introspectable || refusalOf(info.symbol)) return undefined;
  const signature = signatureOf(context, correctFunction(info), 'toC');
  if (!signature) return undefined;
  const makesObject = info.role === 'constructor' && owner && 'parent' in owner;
  return withItems(makesObject ? making(signature, context.reference(owner)) : signature, info, owner);
}

/** A handler after its emitter. It follows bridge/objects/signal.ts, where only numbers can be out parameters. */
export function signalSignature(context: Context, info: SignalInfo): Signature {
  const { parameters, returns } = info;
  const text = ({ type, nullable }: Callable['returns'], flow: Flow): string =>
    canCross(context, type) ? typeText(context, type, flow, nullable) : 'unknown';
  const lengths = parameters.map(({ type }) => (type.kind === 'array' ? type.length : undefined));
  const isVoid = returns.type.kind === 'basic' && returns.type.name === 'void' && !returns.type.pointer;
  const inputs: Part[] = [];
  const outputs: Part[] = isVoid ? [] : [{ name: 'result', type: text(returns, 'toC'), doc: returns.doc }];
  for (const [i, parameter] of parameters.entries()) {
    const { direction, type, doc } = parameter;
    const part = { name: context.spell(parameter.name), doc };
    const indirect =
      direction !== 'in' && canCross(context, type) && isScalar(context.repository, unalias(context.repository, type));
    if (indirect) outputs.push({ ...part, type: text(parameter, 'toC') });
    if (!lengths.includes(i) && !(indirect && direction === 'out'))
      inputs.push({ ...part, type: text(parameter, 'fromC') });
  }
  return { subject: info, inputs, outputs };
}

function listText(parts: readonly Part[]): string {
  const names = parameterNames(parts.map(({ name }) => name));
  return parts.map(({ type, optional }, i) => `${names[i]}${optional ? '?' : ''}: ${type}`).join(', ');
}

function resultText({ outputs, promise }: Signature): string {
  const whole = outputs.length > 1 ? `[${listText(outputs)}]` : (outputs[0]?.type ?? 'void');
  if (!promise) return whole;
  const rest = `[${listText(outputs.slice(1))}]`;
  return `globalThis.Promise<${{ whole, 'without flag': rest, either: `${rest} | ${whole}` }[promise]}>`;
}

/** What follows the name of a function or method. */
export function callText(signature: Signature): string {
  const { typeParameter, inputs } = signature;
  const text = `${typeParameter ? `<${typeParameter}>` : ''}(${listText(inputs)}): ${resultText(signature)}`;
  return text.replaceAll(GIVEN, 'Given');
}

export const arrowText = (signature: Signature): string =>
  `(${listText(signature.inputs)}) => ${resultText(signature)}`;

export function signatureComment({ subject, inputs, outputs, promise }: Signature): string {
  const names = parameterNames(inputs.map(({ name }) => name));
  const described = outputs.slice(promise === 'without flag' ? 1 : 0).filter(({ doc }) => doc);
  const returns =
    outputs.length > 1 ? described.map(({ name, doc }) => `\n- \`${name}\`: ${doc}`) : described.map(({ doc }) => doc);
  return comment(subject, [
    ...inputs.flatMap(({ doc }, i) => tag(`param ${names[i]}`, doc)),
    ...tag('returns', returns.join('')),
    ...(subject.throws ? ['@throws GLib.Error'] : []),
  ]);
}
