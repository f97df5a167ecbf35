// What every part of the generator needs to know.
import { camelCase } from '../camel-case.js';
import type { Entry, Namespace, QualifiedName } from '../model.js';
import type { Repository } from '../repository.js';
import { findMoved, nameInWhole, UNIX_PARTS, wholeOf } from '../unix-names.js';
import { binding, isIdentifierName } from './syntax.js';

export class Context {
  constructor(
    readonly repository: Repository,
    readonly camel: boolean,
    /** Whether a 64-bit integer from C is declared as a number. */
    readonly numbers: boolean,
  ) {}

  /** The entry that a reference names, unless it dangles or cannot be written. */
  find({ namespace, name }: QualifiedName): Entry | undefined {
    return isIdentifierName(name) ? this.repository.loaded(namespace)?.find(name) : undefined;
  }

  /** The same, but a Unix name leads to the entry that is declared in full. */
  resolve({ namespace, name }: QualifiedName): Entry | undefined {
    const original = this.find({ namespace: wholeOf(namespace) ?? '', name: nameInWhole(name) });
    const part = this.repository.loaded(UNIX_PARTS.get(namespace)?.part ?? '');
    return original ?? this.find({ namespace, name }) ?? (part && findMoved(part, name));
  }

  namespace(name: string): Namespace {
    return this.repository.require(name);
  }

  /** What a file calls a namespace. A type of the same name would hide it. */
  alias(name: string): string {
    let alias = this.#aliases.get(name);
    if (alias === undefined) {
      alias = this.repository.loadedNamespaces().some((each) => each.find(name)) ? `${name}$` : binding(name);
      this.#aliases.set(name, alias);
    }
    return alias;
  }

  readonly #aliases = new Map<string, string>();

  /** Always qualified, so that a member reads the same in any file that inherits it. */
  reference({ namespace, name }: QualifiedName): string {
    return `${this.alias(namespace)}.${name}`;
  }

  /** The declared name of a function, field or parameter. */
  spell(name: string): string {
    return this.camel && /^[a-z]/.test(name) && !name.startsWith('vfunc_') ? camelCase(name) : name;
  }

  /** The declared names of a property. */
  propertyKeys(name: string): string[] {
    return this.camel ? [camelCase(name)] : [...new Set([name.replaceAll('-', '_'), camelCase(name), name])];
  }
}
