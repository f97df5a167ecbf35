// The libffi that libgobject links.
import type { CSignature, CType } from '../ffi/functions.js';
import { ACCESSORS, readPointer, writePointer } from '../ffi/memory.js';
import { NULL, offsetBy, POINTER_SIZE, type Pointer } from '../ffi/pointer.js';
import { g_malloc0 } from './glib.js';
import { declareOnDemand, libgobject } from './libraries.js';

const ffi = declareOnDemand({
  ffi_prep_cif: ['int32', 'pointer', 'int32', 'uint32', 'pointer', 'pointer'],
  ffi_closure_alloc: ['pointer', 'uint64', 'pointer'],
  ffi_prep_closure_loc: ['int32', 'pointer', 'pointer', 'pointer', 'pointer', 'pointer'],
  ffi_closure_free: ['void', 'pointer'],
});

/** FFI_DEFAULT_ABI. */
const ABI = process.arch === 'x64' ? 2 : 1;
/** More than an ffi_cif or an ffi_closure takes on any platform. */
const ROOM = 128;

export interface StructShape {
  readonly size: number;
  readonly elements: readonly CType[];
}

export interface Signature extends CSignature {
  /** The structs that cross by value. Each has the type `pointer` in the rest of the signature. */
  readonly structs?: {
    readonly result: StructShape | undefined;
    readonly parameters: readonly (StructShape | undefined)[];
  };
}

const FfiType = { size: 24, type: 10, elements: 16 } as const;
const FFI_TYPE_STRUCT = 13;

function listOf(types: readonly Pointer[]): Pointer {
  const list = g_malloc0((types.length + 1) * POINTER_SIZE);
  for (const [i, type] of types.entries()) writePointer(list, i * POINTER_SIZE, type);
  return list;
}

function ffiType(type: CType, struct?: StructShape): Pointer {
  if (!struct) return libgobject.address(`ffi_type_${type.replace(/^int/, 'sint')}`);
  const described = g_malloc0(FfiType.size);
  ACCESSORS.uint16.write(offsetBy(described, FfiType.type), FFI_TYPE_STRUCT);
  writePointer(described, FfiType.elements, listOf(struct.elements.map((each) => ffiType(each))));
  return described;
}

const cifs = new Map<string, Pointer>();

/** libffi's description of a signature. Equal signatures share one, which is never freed. */
export function cifOf({ result, parameters, structs }: Signature): Pointer {
  const key = `${result}(${parameters})${structs ? JSON.stringify(structs) : ''}`;
  let cif = cifs.get(key);
  if (cif) return cif;
  cif = g_malloc0(ROOM);
  const types = listOf(parameters.map((type, i) => ffiType(type, structs?.parameters[i])));
  if (ffi.ffi_prep_cif(cif, ABI, parameters.length, ffiType(result, structs?.result), types) !== 0) {
    throw new Error(`libffi refuses the signature ${key}`);
  }
  cifs.set(key, cif);
  return cif;
}

const codeCell = g_malloc0(POINTER_SIZE);

/** A C function whose address stays the same while the function behind it may change. */
export class Closure {
  readonly cif: Pointer;
  readonly code: Pointer;
  readonly #writable: Pointer;

  constructor(signature: Signature) {
    this.cif = cifOf(signature);
    this.#writable = ffi.ffi_closure_alloc(ROOM, codeCell);
    if (!this.#writable) throw new Error('Cannot allocate executable memory for a callback');
    this.code = readPointer(codeCell);
  }

  /** `body` is a C function that takes `(cif, result, arguments, data)`. */
  pointAt(body: Pointer, data = NULL): void {
    ffi.ffi_prep_closure_loc(this.#writable, this.cif, body, data, this.code);
  }

  free(): void {
    ffi.ffi_closure_free(this.#writable);
  }
}
