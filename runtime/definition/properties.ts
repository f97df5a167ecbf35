import { ParamFlags } from './constants.js';
import type { Documented, ParamSpecLike, PropertyAccessors, PropertyDefinition } from './model.js';
import { canonicalName, propertySpellings } from './names.js';
import { checkOptions, documentation } from './options.js';
import { show } from './show.js';
import { gtypeOf, type TypeLike, toTypeRef } from './type-refs.js';

export interface PropertyOptions<T = unknown> extends Documented {
  /** By default the member's name, spelled with dashes. */
  name?: string;
  nick?: string;
  blurb?: string;
  min?: number | bigint;
  max?: number | bigint;
  default?: T;
  readable?: boolean;
  writable?: boolean;
  construct?: boolean;
  constructOnly?: boolean;
  explicitNotify?: boolean;
  /** For exported metadata only. */
  nullable?: boolean;
  /** The ancestor or interface whose property of this name is taken over, with its range and flags. */
  override?: TypeLike;
}

const OPTION_KEYS: readonly (keyof PropertyOptions)[] = [
  'name',
  'nick',
  'blurb',
  'min',
  'max',
  'default',
  'readable',
  'writable',
  'construct',
  'constructOnly',
  'explicitNotify',
  'nullable',
  'override',
];

export function propertyFromOptions(name: string, type: unknown, options: PropertyOptions): PropertyDefinition {
  const context = `Property '${name}'`;
  checkOptions(options, OPTION_KEYS, context);
  const flags =
    (options.readable === false ? 0 : ParamFlags.READABLE) +
    (options.writable === false ? 0 : ParamFlags.WRITABLE) +
    (options.construct ? ParamFlags.CONSTRUCT : 0) +
    (options.constructOnly ? ParamFlags.CONSTRUCT_ONLY : 0) +
    (options.explicitNotify ? ParamFlags.EXPLICIT_NOTIFY : 0) +
    (options.deprecated ? ParamFlags.DEPRECATED : 0);
  return {
    ...documentation(options),
    name: canonicalName('property', options.name ?? name),
    type: toTypeRef(type, context),
    flags,
    nick: options.nick,
    blurb: options.blurb,
    minimum: options.min,
    maximum: options.max,
    default: options.default,
    nullable: options.nullable,
    overrides: options.override && gtypeOf(options.override, context),
  };
}

export function propertyFromParamSpec(pspec: ParamSpecLike): PropertyDefinition {
  if (typeof pspec?.get_redirect_target !== 'function') throw new TypeError(`Expected a ParamSpec, got ${show(pspec)}`);
  const target = pspec.get_redirect_target();
  const source = target ?? pspec;
  return {
    name: pspec.name,
    type: toTypeRef(source.value_type, `Property '${pspec.name}'`),
    flags: source.flags >>> 0,
    nick: source.nick ?? undefined,
    blurb: source.blurb ?? undefined,
    minimum: source.minimum,
    maximum: source.maximum,
    default: source.default_value,
    overrides: target?.owner_type ?? undefined,
    pspec,
  };
}

/** The getter and setter that a class wrote for a property, under any of its spellings. */
export function ownAccessors(prototype: object, name: string): PropertyAccessors | undefined {
  const found = propertySpellings(name).map((key) => Object.getOwnPropertyDescriptor(prototype, key));
  const get = found.find((descriptor) => descriptor?.get)?.get;
  const set = found.find((descriptor) => descriptor?.set)?.set;
  return get || set ? { get, set, notifies: false } : undefined;
}
