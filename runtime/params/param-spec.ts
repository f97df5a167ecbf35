import { ParamFlags, TypeFlags, TypeFundamentalFlags } from '../definition/constants.js';
import type { ParamSpecLike } from '../definition/model.js';
import { addCamelAliases, type CamelAliases, canonicalName } from '../definition/names.js';
import { show } from '../definition/show.js';
import type { GType } from '../definition/type-refs.js';
import { publicType } from '../types/foreign.js';
import { isForeign } from '../types/fundamentals.js';
import type { TypeNode } from '../types/node.js';
import { registerFundamental } from '../types/registry.js';
import { type Numeric, nullableKind } from '../values/scalars.js';

/** What sets one kind of ParamSpec apart. */
export interface Constraint {
  /** The type of the ParamSpec itself, such as `GParamInt`. */
  readonly specType: TypeNode;
  readonly valueType: TypeNode;
  readonly default: unknown;
  readonly minimum?: Numeric;
  readonly maximum?: Numeric;
  /** Returns the value if it is valid, else the nearest valid one. */
  readonly correct?: (value: unknown) => unknown;
  /** Completes "it must be ...". */
  readonly requirement?: string;
  readonly redirect?: ParamSpec;
}

let readConstraint: (pspec: ParamSpec) => Constraint;

class ParamSpecMembers implements ParamSpecLike {
  readonly #constraint: Constraint;
  readonly name: string;
  readonly nick: string;
  readonly blurb: string | null;
  readonly flags: number;
  /** Null until the ParamSpec is installed. */
  owner_type: GType | null = null;

  static {
    readConstraint = (pspec) => pspec.#constraint;
  }

  constructor(name: string, nick: string | null, blurb: string | null, flags: number, constraint: Constraint) {
    if (!constraint) throw new TypeError('Make a ParamSpec with a function such as GObject.ParamSpec.int');
    this.name = canonicalName('property', name);
    if (!Number.isInteger(flags)) throw new TypeError(`Property '${name}': expected ParamFlags, got ${show(flags)}`);
    this.nick = nick ?? this.name;
    this.blurb = blurb ?? null;
    this.flags = flags >>> 0;
    this.#constraint = constraint;
  }

  get value_type(): GType {
    return publicType(this.#constraint.valueType);
  }

  get default_value(): unknown {
    return this.#constraint.default;
  }

  get minimum(): Numeric | undefined {
    return this.#constraint.minimum;
  }

  get maximum(): Numeric | undefined {
    return this.#constraint.maximum;
  }

  get_name(): string {
    return this.name;
  }

  get_nick(): string {
    return this.nick;
  }

  get_blurb(): string | null {
    return this.blurb;
  }

  get_default_value(): unknown {
    return this.default_value;
  }

  get_redirect_target(): ParamSpec | null {
    return this.#constraint.redirect ?? null;
  }
}
addCamelAliases(ParamSpecMembers.prototype);

export interface ParamSpec extends CamelAliases<ParamSpecMembers> {}

/** Describes a property: its name, type, flags, default and valid values. */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: the aliases are installed above
export class ParamSpec extends ParamSpecMembers {
  declare static readonly $gtype: GType;
}

export function constraintOf(pspec: unknown): Constraint {
  if (!(pspec instanceof ParamSpec)) throw new TypeError(`Expected a ParamSpec of the pure engine, got ${show(pspec)}`);
  return readConstraint(pspec);
}

export function checkInstallable(pspec: ParamSpec): void {
  constraintOf(pspec);
  const { name, flags, owner_type: owner } = pspec;
  const construct = flags & (ParamFlags.CONSTRUCT | ParamFlags.CONSTRUCT_ONLY);
  const refuse = (reason: string) => new TypeError(`Property '${name}' ${reason}`);
  if (owner) throw refuse(`is already installed on ${owner.name}`);
  if (!(flags & ParamFlags.READWRITE)) throw refuse('must be readable or writable');
  if (construct && !(flags & ParamFlags.WRITABLE)) throw refuse('must be writable to be set at construction');
  if (construct === (ParamFlags.CONSTRUCT | ParamFlags.CONSTRUCT_ONLY)) {
    throw refuse('cannot be both CONSTRUCT and CONSTRUCT_ONLY');
  }
}

const { CLASSED, DERIVABLE, DEEP_DERIVABLE } = TypeFundamentalFlags;

export const TYPE_PARAM = registerFundamental('GParam', {}, CLASSED | DERIVABLE | DEEP_DERIVABLE, TypeFlags.ABSTRACT);
TYPE_PARAM.kind = nullableKind((value, type) =>
  value instanceof ParamSpec
    ? readConstraint(value).specType.isA(type)
    : type === TYPE_PARAM && isForeign(value) && 'get_redirect_target' in value,
);
Object.defineProperty(ParamSpec, '$gtype', { value: TYPE_PARAM });
