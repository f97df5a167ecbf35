// Makes the metadata that the scanner would have written for a prototype.
import type { Callable, Parameter, ReturnValue, Scope, Transfer, TypeRef } from '../../gir/model.js';
import type { Repository } from '../../gir/repository.js';
import { isStructByValue } from '../../gir/roles.js';
import { isCallback, isInPlace, typeOf } from './c-types.js';
import type { Declaration } from './prototype.js';

const TRANSFERS: readonly Transfer[] = ['none', 'container', 'full'];
const SCOPES: readonly Scope[] = ['call', 'async', 'notified', 'forever'];

function choice<T extends string>({ annotations }: Declaration, key: string, choices: readonly T[]): T | undefined {
  const options = annotations.get(key);
  const chosen = choices.find((each) => options?.join() === each);
  if (options && !chosen) throw new TypeError(`(${key}) takes one of ${choices.join(', ')}`);
  return chosen;
}

const isText = (type: TypeRef): boolean =>
  type.kind === 'array'
    ? type.container === 'c' && isText(type.element)
    : type.kind === 'basic' && type.name === 'utf8';

function describeValue(declaration: Declaration, type: TypeRef, comesOut: boolean): ReturnValue {
  // Text that is not const is the caller's to free. For anything else a wrong `none` leaks, and a wrong `full` crashes.
  const usual = comesOut && isText(type) && !declaration.isConst ? 'full' : 'none';
  const transfer = choice(declaration, 'transfer', TRANSFERS) ?? usual;
  return { type, transfer, nullable: comesOut || declaration.annotations.has('nullable'), skip: false };
}

function checkByValue(repository: Repository, type: TypeRef): void {
  if (isInPlace(repository, type) && !isStructByValue(repository, type)) {
    throw new TypeError('only a struct whose fields are known can be passed or returned by value');
  }
}

function parameterOf(repository: Repository, all: readonly Declaration[], index: number): Parameter {
  const declaration = all[index] as Declaration;
  const { annotations, stars, name = `#${index + 1}` } = declaration;
  const direction = annotations.has('inout') ? 'inout' : annotations.has('out') ? 'out' : 'in';
  if (direction !== 'in' && stars === 0) throw new TypeError(`an (${direction}) parameter is a pointer`);
  const fillsArray = direction === 'out' && annotations.has('array') && stars === 1;
  const type = typeOf(repository, declaration, direction === 'in' || fillsArray ? stars : stars - 1, all);
  const inPlace = direction !== 'in' && isInPlace(repository, type);
  if (direction === 'in') checkByValue(repository, type);
  if (type.kind === 'basic' && type.name === 'void') throw new TypeError('void is not the type of a value');
  const value = describeValue(declaration, type, direction === 'out');
  const parameter = { ...value, name, direction, optional: false, callerAllocates: inPlace || fillsArray } as const;
  if (!isCallback(repository, type)) return parameter;
  const closure = all[index + 1]?.base === 'gpointer' ? index + 1 : undefined;
  const destroy = closure !== undefined && all[index + 2]?.base === 'GDestroyNotify' ? index + 2 : undefined;
  // Unless it is known when C is done with a callback, it has to stay.
  const usual = declaration.base === 'GAsyncReadyCallback' ? 'async' : 'forever';
  return { ...parameter, closure, destroy, scope: choice(declaration, 'scope', SCOPES) ?? usual };
}

export function explaining<T>(place: string, build: () => T): T {
  try {
    return build();
  } catch (cause) {
    throw new TypeError(`${place}: ${(cause as Error).message}`, { cause });
  }
}

/** A last parameter of type `GError **` makes the function throw. */
export function synthesize(
  repository: Repository,
  name: string,
  returns: Declaration,
  declarations: readonly Declaration[],
): Callable {
  const last = declarations.at(-1);
  const throws = last?.base === 'GError' && last.stars === 2 && last.annotations.size === 0;
  const parameters = declarations
    .slice(0, throws ? -1 : undefined)
    .map((each, i) =>
      explaining(`parameter '${each.name ?? `#${i + 1}`}'`, () => parameterOf(repository, declarations, i)),
    );
  const result = explaining('the return value', () => {
    const type = typeOf(repository, returns, returns.stars, declarations);
    checkByValue(repository, type);
    return describeValue(returns, type, true);
  });
  return { name, parameters, returns: result, throws, deprecated: false, introspectable: true };
}
