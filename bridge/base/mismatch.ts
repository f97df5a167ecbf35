// A codec knows what is wrong with a value; its caller knows where the value was. `locate` joins the two.

const unlocated = new WeakSet<Error>();

export function describeValue(value: unknown): string {
  switch (typeof value) {
    case 'string':
      return `the string ${JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value)}`;
    case 'number':
    case 'bigint':
    case 'boolean':
      return `the ${typeof value} ${value}`;
    case 'undefined':
      return 'undefined';
    case 'function':
    case 'symbol':
      return `a ${typeof value}`;
    case 'object': {
      if (value === null) return 'null';
      if (Array.isArray(value)) return 'an array';
      const name: unknown = Object.getPrototypeOf(value)?.constructor?.name;
      return typeof name === 'string' && name !== '' && name !== 'Object' ? `an instance of ${name}` : 'an object';
    }
  }
}

function mark<E extends Error>(error: E): E {
  unlocated.add(error);
  return error;
}

export const invalid = (problem: string): TypeError => mark(new TypeError(problem));
export const outOfRange = (problem: string): RangeError => mark(new RangeError(problem));
export const wrongType = (expected: string, value: unknown): TypeError =>
  invalid(`expected ${expected}, got ${describeValue(value)}`);

/** Prefixes a codec's error with a place. Any other error, such as one from a user's getter, is left alone. */
export function locate(error: unknown, place: string): unknown {
  if (!(error instanceof Error) || !unlocated.has(error)) return error;
  return new (error instanceof RangeError ? RangeError : TypeError)(`${place}: ${error.message}`);
}

/** Like `locate`, for a place inside a value, which the caller will locate in turn. */
export function locateWithin(error: unknown, place: string): unknown {
  const located = locate(error, place);
  return located === error ? error : mark(located as Error);
}

/** Thrown while planning, for a type that cannot cross. */
export class Unsupported extends Error {}
