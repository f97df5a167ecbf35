// The host's side of the contract in gir/export/contract.ts: it answers the glue's requests for types and functions.

import {
  ERROR_CODES,
  ERROR_DOMAIN,
  FORMAT,
  functionDeclaration,
  HOST_KEY,
  propertyDeclaration,
  typeDeclarations,
} from '../../gir/export/contract.js';
import { type ModuleType, typesOfModule } from '../../gir/export/module-types.js';
import { type ModuleFunction, valuesOfModule } from '../../gir/export/module-values.js';
import { once } from '../../gir/lazy.js';
import type { MethodDefinition } from '../../runtime/definition/model.js';
import type { GType } from '../../runtime/definition/type-refs.js';
import { guard } from '../base/boundary.js';
import type { Method } from '../base/members.js';
import { GLibError, newError } from '../codecs/gerror.js';
import { resolveType } from '../codecs/type-refs.js';
import { readString, writePointer } from '../ffi/memory.js';
import { NULL, POINTER_SIZE, type Pointer } from '../ffi/pointer.js';
import { allocate } from '../lifetime/frame.js';
import { requireNamespace } from '../namespace/require.js';
import { TYPE } from '../native/abi.js';
import { g_quark_from_string } from '../native/glib.js';
import { declareOnDemand } from '../native/libraries.js';
import { createTrampoline } from '../native/trampoline.js';
import { functionPointer, hasInstance, hostedForms, planFunction } from './functions.js';
import { publishForGlue } from './publish.js';
import { fillSlots } from './virtual-methods.js';

const c = declareOnDemand({
  g_type_get_qdata: ['pointer', 'pointer', 'uint32'],
  g_thread_self: ['pointer'],
  g_thread_ref: ['pointer', 'pointer'],
});

type Answer = readonly [declaration: string, address: () => Pointer];

/** For each hosted type or function: the declarations that hold, each with its answer. */
const hosted = new Map<string, ReadonlyMap<string, () => Pointer>>();

const functionAnswers = (method: MethodDefinition, body: Method, owner?: GType): Answer[] =>
  hostedForms(method, owner).map((form) => [
    functionDeclaration(method, form),
    once(() => functionPointer(planFunction(method, form, owner), body)),
  ]);

/** Looked up on each call, so that a subclass's method of the same name runs, as it would in JavaScript. */
function bodyOf(method: MethodDefinition, holder: object): Method {
  const [{ key }, isStatic] = [method, !hasInstance(method)];
  return function (...args) {
    const target = (isStatic ? holder : this) as Record<string, Method>;
    return (target[key] as Method)(...args);
  };
}

function hostType({ definition, type }: ModuleType): void {
  const node = resolveType(type, type.name);
  const itself = () => node.id;
  const answers = new Map(typeDeclarations(definition, type).map((each) => [each, itself]));
  if ('methods' in definition) {
    for (const method of definition.methods) {
      // The glue calls a virtual method through its slot.
      for (const [declaration, address] of functionAnswers(method, bodyOf(method, definition.class), type))
        answers.set(declaration, method.kind === 'virtual' ? itself : address);
    }
  }
  if ('properties' in definition) {
    for (const property of definition.properties) answers.set(propertyDeclaration(property, type), itself);
    fillSlots(definition, type, node);
  }
  hosted.set(type.name, answers);
}

function hostFunction({ definition, body }: ModuleFunction): void {
  const { key } = definition;
  if (hosted.has(key))
    throw new TypeError(`Another function is already hosted as ${key}: begin each name with its namespace`);
  hosted.set(key, new Map(functionAnswers(definition, body as Method)));
}

export const refusal = (code: keyof typeof ERROR_CODES, message: string): GLibError =>
  new GLibError(g_quark_from_string(ERROR_DOMAIN), ERROR_CODES[code], message);

/** In another format the other arguments may be anything. */
export function checkFormat(format: number): void {
  if (format >= 1 && format <= FORMAT) return;
  throw refusal(
    'UNKNOWN_FORMAT',
    `this glue has format ${format}, and the host's gi-bridge knows formats up to ${FORMAT}: update gi-bridge`,
  );
}

function answer(format: number, typeName: Pointer, declarations: Pointer): Pointer {
  checkFormat(format);
  const name = readString(typeName);
  const answers = hosted.get(name);
  if (!answers) throw refusal('NOT_HOSTED', `${name} is not hosted: pass the module that exports it to hostModule()`);
  const lines = readString(declarations).split('\n');
  const missing = lines.find((line) => !answers.has(line));
  if (missing === undefined) return answers.get(lines[0] as string)?.() ?? NULL;
  throw refusal(
    'OUT_OF_DATE',
    `${name} has changed since it was exported, and no longer has "${missing}": export it again`,
  );
}

function lookUp(format: number, typeName: Pointer, declarations: Pointer, error: Pointer): Pointer {
  try {
    return answer(format, typeName, declarations);
  } catch (thrown) {
    if (error) writePointer(error, 0, newError(thrown));
    return NULL;
  }
}

const publish = once(() => {
  requireNamespace('GObject');
  const key = g_quark_from_string(HOST_KEY);
  if (c.g_type_get_qdata(TYPE.OBJECT, key)) {
    throw new Error('Another thread, or another copy of gi-bridge, already hosts exports in this process');
  }
  const signature = { result: 'pointer', parameters: ['uint32', 'pointer', 'pointer', 'pointer'] } as const;
  // Never freed: another thread may be reading it.
  const record = allocate(2 * POINTER_SIZE);
  writePointer(record, 0, c.g_thread_ref(c.g_thread_self()));
  writePointer(record, POINTER_SIZE, createTrampoline(signature, guard(lookUp)));
  publishForGlue(HOST_KEY, record);
});

const done = new WeakSet<object>();

/** Makes this thread answer the glue of a module's types and functions. */
export function host(module: object): void {
  publish();
  for (const each of typesOfModule(module)) {
    if (!done.has(each.definition)) hostType(each);
    done.add(each.definition);
  }
  for (const each of valuesOfModule(module).functions) {
    if (!done.has(each.definition)) hostFunction(each);
    done.add(each.definition);
  }
}
