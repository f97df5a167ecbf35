// The text of a generated function, and the values that it refers to. Functions of one shape share their code, so a
// program that calls hundreds of them compiles and warms up only a few.
// The text holds only fixed words and numbers. Everything from the metadata is passed in as a value.

const numbers = new Map<unknown, number>();

function numberOf(key: unknown): number {
  if (!numbers.has(key)) numbers.set(key, numbers.size);
  return numbers.get(key) as number;
}

type Factory = (...values: unknown[]) => unknown;

const factories = new Map<string, Factory>();

export class Source {
  readonly #shared = new Map<string, unknown>();
  readonly #own = new Map<unknown, string>();

  /** The name of a value that is the same for every function. It is never collected. */
  use(value: unknown): string {
    const name = `s${numberOf(value)}`;
    this.#shared.set(name, value);
    return name;
  }

  /** The name of a value that only this function may have. */
  own(value: unknown): string {
    let name = this.#own.get(value);
    if (!name) {
      // V8 inlines a call only while it meets closures of one function, so the name keeps the others apart.
      name = `v${this.#own.size}_${typeof value === 'function' ? numberOf(String(value)) : ''}`;
      this.#own.set(value, name);
    }
    return name;
  }

  /** Compiles an expression, in which `native` stands for the argument of the result. */
  compile<Native, Result>(expression: string): (native: Native) => Result {
    // A function's own values make up one small closure context, because reading them mostly misses the cache.
    const text = `'use strict'; return (native, ${[...this.#own.values()]}) => ${expression};`;
    const factory: Factory =
      factories.get(text) ?? new Function(...this.#shared.keys(), text)(...this.#shared.values());
    factories.set(text, factory);
    const own = [...this.#own.keys()];
    return (native) => factory(native, ...own) as Result;
  }
}
