// What a function's names say about memory, where metadata has no annotation for it. C libraries of the GObject world
// name things regularly, so these rules also cover functions that nobody has looked at.
import type { FunctionInfo, TypeRef } from './model.js';
import type { Repository } from './repository.js';
import type { Role, ValueRole } from './roles.js';

export const BORROWED = 'it would free memory that the bridge owns and frees itself';
const SHARED = 'it would keep memory that the bridge may free';

const isBasic = (type: TypeRef, pattern: RegExp): boolean => type.kind === 'basic' && pattern.test(type.name);
const isText = (type: TypeRef): boolean => isBasic(type, /^(utf8|filename)$/);
const isUntyped = (type: TypeRef): boolean => isBasic(type, /^(pointer|void)$/);
const isBytes = (type: TypeRef): boolean =>
  type.kind === 'array' && type.container === 'c' && isBasic(type.element, /^u?int8$/);

/** A function, with the roles that its metadata alone gives. */
interface Subject {
  readonly repository: Repository;
  readonly info: FunctionInfo;
  readonly roles: readonly Role[];
  /** Its `in` values that are addresses, and no objects. */
  readonly blocks: readonly ValueRole[];
}

function recordOf(repository: Repository, type: TypeRef): { readonly typeName?: string } | undefined {
  const info = type.kind === 'named' ? repository.resolve(type) : undefined;
  return info?.kind === 'record' || info?.kind === 'union' || info?.kind === 'boxed' ? info : undefined;
}

/** `free` as a verb: not as in `get_free_space`, `is_free_license` or `close_on_unref`. */
const FREES = /(^|_)((strv?)?free(v|\d)?|realloc)(_|$)|(?<!_on)(^|_)(unref|destroy)$/;
const ASKS = /(^|_)(get|set|is|has|new|ensure|min|max)_/;

function freedBy({ info, roles, blocks }: Subject): ValueRole | undefined {
  const { name, instance, returns } = info;
  if (!FREES.test(name) || ASKS.test(name) || roles.some(({ role }) => role === 'callback')) return undefined;
  // Such a method frees its instance, or tells it something.
  if (instance && !name.includes('free_')) return undefined;
  const gives = !isBasic(returns.type, /^(void|pointer|uint8)$/);
  const freed = blocks.at(-1);
  // With a transfer C frees a copy. An untyped pointer has none, and is the program's own to free.
  return gives || freed?.transfer !== 'none' || /^user_?data$|location$/.test(freed.name) ? undefined : freed;
}

/** As in `g_value_take_string`, where the metadata often lacks the transfer. */
function takenBy({ repository, info, roles, blocks }: Subject): ValueRole | undefined {
  if (!/(^|_)take(_|$)/.test(info.name) || info.throws) return undefined;
  const explained = roles.some(
    (each) => each.role === 'callback' || ('transfer' in each && each.direction === 'in' && each.transfer !== 'none'),
  );
  const last = blocks.at(-1);
  if (explained || !last || last !== roles.findLast(({ role }) => role !== 'length')) return undefined;
  return isText(last.type) || isBytes(last.type) || isUntyped(last.type) || recordOf(repository, last.type)?.typeName
    ? last
    : undefined;
}

const STATIC = /(^|_)(static|interned)(_|$)/;
const CURSOR = /(Iter|Iterator|Reader|Scanner|MatchInfo)$/;

/** How long C goes on reading a string or bytes that it has not copied. */
function keptBy({ info, roles }: Subject, { type, name }: ValueRole): ValueRole['kept'] {
  if (STATIC.test(name) || (STATIC.test(info.name) && !info.name.startsWith('get_'))) return 'forever';
  if (
    isBytes(type) &&
    roles.some((each) => each.role === 'callback' && /destroy|notify/.test(each.name) && each.destroy === undefined)
  )
    return 'notifier';
  if (isBasic(type, /^filename$/)) return undefined;
  // A cursor points into the text that it walks.
  if (info.instance && /_(iter|iterator|reader|scanner)_(init|input)/.test(info.symbol)) return 'self';
  const results = [
    info.returns,
    ...info.parameters.filter((each) => each.direction === 'out' && !each.callerAllocates),
  ];
  return results.some((each) => each.type.kind === 'named' && CURSOR.test(each.type.name)) ? 'result' : undefined;
}

const READS = /(?<!direct)_(hash|equal|compare|compare_func)$|_(store|serialize)$/;
const BUFFER = /^(dest|dst|src|out|buf|buffer|lines?|src_lines|atomic|stream)$/;
const STRUCTURE =
  /^(v_)?(mem|mem_block|boxed|instance|obj|object|native|params|array|elements?|state|display|target)$|_p$/;
const SIZE = /(^|_)(size|len|length|n_bytes)$/;

/** Whether C follows an untyped pointer. `undefined` if it does, but may test for NULL first. */
function pointeeOf({ info, roles }: Subject, { name, nullable }: ValueRole): ValueRole['pointee'] {
  if (/^user_?data$/.test(name)) return 'data';
  // The scanner marks every untyped pointer as nullable unless it is told otherwise, but Vala does not.
  if (READS.test(info.symbol) || BUFFER.test(name) || (!nullable && !/(data|item|key|value)$/.test(name)))
    return 'memory';
  return STRUCTURE.test(name) || roles.some((each) => SIZE.test(each.name)) ? undefined : 'data';
}

function refine(subject: Subject, role: ValueRole): Role {
  const { name, type, transfer } = role;
  const refused = (reason: string): Role => ({ role: 'unsupported', name, reason });
  const { repository, info } = subject;
  if (role === freedBy(subject)) return recordOf(repository, type) ? { ...role, freed: true } : refused(BORROWED);
  if (role === takenBy(subject)) return isUntyped(type) ? refused(BORROWED) : { ...role, transfer: 'full' };
  if (isUntyped(type))
    return /set_static/.test(info.name) ? refused(SHARED) : { ...role, pointee: pointeeOf(subject, role) };
  const kept = transfer === 'none' && (isText(type) || isBytes(type)) ? keptBy(subject, role) : undefined;
  if (kept === 'forever' && !isText(type)) return { ...role, transfer: 'full' };
  return kept ? { ...role, kept } : role;
}

export function applyConventions(repository: Repository, info: FunctionInfo, roles: Role[]): Role[] {
  const isBlock = ({ type, pointee }: ValueRole): boolean =>
    type.kind === 'basic'
      ? isText(type) || pointee !== undefined
      : type.kind !== 'named' || !!recordOf(repository, type);
  const blocks = roles.filter(
    (each): each is ValueRole => each.role === 'value' && each.direction === 'in' && isBlock(each),
  );
  const subject: Subject = { repository, info, roles, blocks };
  return roles.map((role) => (blocks.includes(role as ValueRole) ? refine(subject, role as ValueRole) : role));
}

/** Why a function must not be called, when no parameter is to blame. A shallow copy shares its original's strings. */
export const sharesMemory = (symbol: string): string | undefined =>
  /_(copy|merge)_static$/.test(symbol) ? SHARED : undefined;
