// Small structs of plain numbers, such as colours and rectangles, which programs make by the thousand. An allocation
// and a finalizer for each would cost far more than their use, so they share a slab, which lives as long as any of them.
import type { FieldOrNested } from '../../gir/model.js';
import { copyMemory } from '../ffi/memory.js';
import { offsetBy, type Pointer } from '../ffi/pointer.js';
import { allocate } from '../lifetime/frame.js';
import { repository, unalias } from '../metadata/repository.js';
import { g_free } from '../native/glib.js';
import { Struct, StructHandle } from '../wrappers/struct.js';
import type { StructType } from '../wrappers/struct-type.js';

/** Small, since one survivor keeps all of it. */
const SLAB = 1024;
const LARGEST = 128;
/** As `malloc` gives, and as graphene's vectors need. */
const ALIGNMENT = 16;

class SlabHandle extends StructHandle {
  constructor(
    wrapper: Struct,
    address: Pointer,
    type: StructType,
    readonly slab: Struct,
  ) {
    super(wrapper, address, type);
  }

  override get ownsMemory(): boolean {
    return true;
  }
}

export class Slabs {
  readonly #type: StructType;
  readonly #size: number;
  #slab: Struct | undefined;
  #start = 0 as Pointer;
  #used = SLAB;

  constructor(type: StructType) {
    this.#type = type;
    this.#size = type.size;
  }

  /** Gives a wrapper zeroed memory, and returns its address. */
  place(wrapper: Struct): Pointer {
    if (this.#used + this.#size > SLAB) {
      this.#start = allocate(SLAB);
      this.#slab = this.#type.adopt(this.#start, g_free);
      this.#used = 0;
    }
    const address = offsetBy(this.#start, this.#used);
    this.#used += (this.#size + ALIGNMENT - 1) & -ALIGNMENT;
    new SlabHandle(wrapper, address, this.#type, this.#slab as Struct);
    return address;
  }

  /** A zeroed value, or a copy of one. */
  create(source?: Pointer): Struct {
    const wrapper: Struct = Reflect.construct(Struct, [], this.#type.class);
    const address = this.place(wrapper);
    if (source) copyMemory(address, source, this.#size);
    return wrapper;
  }
}

/** A constructor or a count of references would show that there is more to the type than its bytes. */
function isPlain(type: StructType): boolean {
  const { info } = type;
  if (!info || info.isTypeStruct || info.fields.some(({ name }) => /ref_?c|refs?$/.test(name))) return false;
  const isBare = info.functions.every(({ role, name }) => (role === 'constructor' ? name === 'alloc' : name !== 'ref'));
  return isBare && type.flat && type.size <= LARGEST;
}

function isReal(field: FieldOrNested): boolean {
  if (field.kind !== 'field' || field.type.kind === 'callback') return false;
  const type = unalias(field.type);
  const info = type.kind === 'named' && !type.pointer ? repository.resolve(type) : undefined;
  if (info?.kind === 'record') return info.fields.every(isReal);
  return type.kind === 'basic' && (type.name === 'float' || type.name === 'double');
}

/** Only then do the bytes replace the type's own copy function: a typelib leaves out the union that follows a tag. */
export const holdsOnlyReals = ({ info }: StructType): boolean => info?.fields.every(isReal) ?? false;

const known = new Map<StructType, Slabs | undefined>();

/** `undefined` for a type that is not plain. */
export function slabsOf(type: StructType): Slabs | undefined {
  if (!known.has(type)) known.set(type, isPlain(type) ? new Slabs(type) : undefined);
  return known.get(type);
}
