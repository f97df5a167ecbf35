// The host's side of the contract in gir/export/contract.ts: it answers the glue's requests for types and functions.

import '../index.js';
import {
  ERROR_CODES,
  ERROR_DOMAIN,
  FORMAT,
  HOST_KEY,
  methodDeclaration,
  propertyDeclaration,
  typeDeclarations,
} from '../../gir/export/contract.js';
import type { ModuleType } from '../../gir/export/module-types.js';
import { signatureOf } from '../../gir/export/signature.js';
import { once } from '../../gir/lazy.js';
import type { MethodDefinition } from '../../runtime/definition/model.js';
import type { GType } from '../../runtime/definition/type-refs.js';
import { guard } from '../base/boundary.js';
import type { Method } from '../base/members.js';
import { GLibError, newError } from '../codecs/gerror.js';
import { resolveType } from '../codecs/type-refs.js';
import { readString, writePointer } from '../ffi/memory.js';
import { NULL, POINTER_SIZE, type Pointer, type Raw } from '../ffi/pointer.js';
import { allocate } from '../lifetime/frame.js';
import { requireNamespace } from '../namespace/require.js';
import { TYPE } from '../native/abi.js';
import { g_quark_from_string } from '../native/glib.js';
import { declareOnDemand } from '../native/libraries.js';
import { shared } from '../native/shared.js';
import { createTrampoline } from '../native/trampoline.js';
import { handleAt } from '../wrappers/handle.js';
import { invokerFor, planMethod } from './plan.js';
import { fillSlots } from './virtual-methods.js';

const c = declareOnDemand({
  g_type_get_qdata: ['pointer', 'pointer', 'uint32'],
  g_type_set_qdata: ['void', 'pointer', 'uint32', 'pointer'],
  g_thread_self: ['pointer'],
  g_thread_ref: ['pointer', 'pointer'],
});

/** For each hosted type: the declarations that hold, each with its answer. */
const hosted = new Map<string, ReadonlyMap<string, () => Pointer>>();

function makeFloating(object: Pointer): void {
  shared.g_object_force_floating(object);
  const handle = handleAt(object);
  if (handle) handle.maybeFloating = true;
}

function createFunction(method: MethodDefinition, { type }: ModuleType, holder: object): Pointer {
  const plan = planMethod(method, type);
  const invoke = invokerFor(plan);
  const { floating } = signatureOf(method, type);
  // Looked up on each call, so that a subclass's method of the same name runs, as it would in JavaScript.
  const body: Method = function (...args) {
    const target = plan.self ? (this as object) : holder;
    return Reflect.apply(Reflect.get(target, method.key), target, args);
  };
  const call = (...raws: Raw[]): Raw => {
    const result = invoke(body, raws);
    if (floating && result) makeFloating(result as Pointer);
    return result;
  };
  return createTrampoline(plan.signature, guard(call));
}

function hostType(exported: ModuleType): void {
  const { definition, type } = exported;
  const node = resolveType(type, type.name);
  const itself = () => node.id;
  const answers = new Map(typeDeclarations(definition, type).map((each) => [each, itself]));
  if ('methods' in definition) {
    for (const method of definition.methods) {
      // The glue calls a virtual method through its slot.
      const answer =
        method.kind === 'virtual' ? itself : once(() => createFunction(method, exported, definition.class));
      answers.set(methodDeclaration(method, type), answer);
    }
  }
  if ('properties' in definition) {
    for (const property of definition.properties) answers.set(propertyDeclaration(property, type), itself);
    fillSlots(definition, type, node);
  }
  hosted.set(type.name, answers);
}

const refusal = (code: keyof typeof ERROR_CODES, message: string): GLibError =>
  new GLibError(g_quark_from_string(ERROR_DOMAIN), ERROR_CODES[code], message);

function answer(format: number, typeName: Pointer, declarations: Pointer): Pointer {
  // In another format the other arguments may be anything.
  if (format !== FORMAT) {
    throw refusal(
      'UNKNOWN_FORMAT',
      `this glue has format ${format}, and the host's gi-bridge knows only format ${FORMAT}: update gi-bridge`,
    );
  }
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

/** C's exit handlers run when JavaScript no longer can, but the program's own listeners may still need the glue. */
function lastAtExit(task: () => void): void {
  process.on('exit', task).on('newListener', (event, listener) => {
    if (event === 'exit' && listener !== task) queueMicrotask(() => process.off('exit', task).on('exit', task));
  });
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
  c.g_type_set_qdata(TYPE.OBJECT, key, record);
  lastAtExit(() => c.g_type_set_qdata(TYPE.OBJECT, key, NULL));
});

const done = new WeakSet<GType>();

export function hostTypes(types: readonly ModuleType[]): void {
  publish();
  for (const each of types) {
    if (!done.has(each.type)) hostType(each);
    done.add(each.type);
  }
}
