// Completes definitions with what their source says. An option always wins over a comment or an initializer.
import type { ModuleType } from '../../../gir/export/module-types.js';
import type { ModuleValues } from '../../../gir/export/module-values.js';
import { describeType } from '../../../gir/export/signature.js';
import type {
  Documented,
  EnumMember,
  MethodDefinition,
  ParameterDefinition,
  PropertyDefinition,
  TypeDefinition,
  ValueDefinition,
} from '../../../runtime/definition/model.js';
import { snakeCase } from '../../../runtime/definition/names.js';
import { documentation } from '../../../runtime/definition/options.js';
import { type Declared, type Literal, type MemberKind, memberKey, type Outline } from './outline.js';

const documented = <T extends Documented>(definition: T, declared: Declared | undefined): T => ({
  ...definition,
  ...documentation(declared?.comment ?? {}),
  ...documentation(definition),
});

const memberOf = (owner: Declared | undefined, kind: MemberKind, name: string): Declared | undefined =>
  owner?.members.get(memberKey(kind, name));

interface Callable extends Documented {
  readonly params: readonly ParameterDefinition[];
  readonly returns: ValueDefinition;
}

/** A parameter's comment goes by its name in JavaScript, which need not be the declared one. */
function documentedCallable<T extends Callable>(callable: T, declared: Declared | undefined): T {
  const { params: comments = new Map<string, string>(), returns } = declared?.comment ?? {};
  const inputs = callable.params.filter(({ direction }) => direction !== 'out');
  const params = callable.params.map((each) => {
    const byName = [...comments].find(([name]) => snakeCase(name.replace(/^_/, '')) === each.name)?.[1];
    return { ...each, doc: each.doc ?? byName ?? comments.get(declared?.parameters?.[inputs.indexOf(each)] ?? '') };
  });
  return {
    ...documented(callable, declared),
    params,
    returns: { ...callable.returns, doc: callable.returns.doc ?? returns },
  };
}

const documentedMembers = (members: readonly EnumMember[], owner: Declared | undefined): EnumMember[] =>
  members.map((each) => ({ ...each, doc: each.doc ?? memberOf(owner, 'field', each.key)?.comment?.doc }));

function defaultOf({ type }: PropertyDefinition, literal: Literal | undefined): unknown {
  if (typeof literal !== 'object') return literal;
  const members = typeof type === 'string' ? [] : describeType(type).members;
  const values = literal.map(
    (name) => members.find((each) => snakeCase(each.nick) === snakeCase(name) || each.key === name)?.value,
  );
  return values.includes(undefined)
    ? undefined
    : values.reduce((all, each) => ((all as number) | (each as number)) >>> 0);
}

export class Annotator {
  constructor(
    private readonly outline: Outline,
    private readonly warn: (message: string) => void,
  ) {}

  #method<T extends MethodDefinition>(method: T, declared: Declared | undefined, place: string): T {
    if (declared?.returnsPromise && method.async === false) {
      this.warn(`${place}() returns a promise, but is exported as synchronous: make it async, or declare async: true`);
    }
    return documentedCallable(method, declared);
  }

  #definition(definition: TypeDefinition, key: string): TypeDefinition {
    const { defined, named } = this.outline;
    const declared = defined.get(definition.name) ?? named.get('class' in definition ? definition.class.name : key);
    if (!('methods' in definition)) {
      return { ...documented(definition, declared), members: documentedMembers(definition.members, declared) };
    }
    const methods = definition.methods.map((each) => {
      const kind = each.kind === 'static' || each.kind === 'constructor' ? 'static' : 'method';
      return this.#method(each, memberOf(declared, kind, each.key), `${definition.name}.${each.key}`);
    });
    if (definition.kind === 'boxed') return { ...documented(definition, declared), methods };
    const properties = definition.properties.map((each) => {
      const field = memberOf(declared, 'field', each.name);
      return { ...documented(each, field), default: each.default ?? defaultOf(each, field?.literal) };
    });
    const signals = definition.signals.map((each) => documentedCallable(each, memberOf(declared, 'method', each.name)));
    return { ...documented(definition, declared), methods, properties, signals };
  }

  types(types: readonly ModuleType[]): ModuleType[] {
    return types.map((each) => ({ ...each, definition: this.#definition(each.definition, each.key) }));
  }

  values({ functions, errorDomains, constants, others }: ModuleValues): ModuleValues {
    const { defined, named } = this.outline;
    const isPublic = ({ key }: { readonly key: string }): boolean => !named.get(key)?.comment?.internal;
    return {
      functions: functions.map((each) => ({
        ...each,
        definition: this.#method(each.definition, defined.get(each.definition.key), each.key),
      })),
      errorDomains: errorDomains.map(({ key, definition }) => {
        const declared = defined.get(definition.name);
        const members = documentedMembers(definition.members, declared);
        return { key, definition: { ...documented(definition, declared), members } };
      }),
      constants: constants.filter(isPublic).map((each) => {
        const declared = named.get(each.key);
        const { fractional, isConstant = each.isConstant } = declared ?? {};
        return { ...documented(each, declared), fractional, isConstant };
      }),
      others: others.filter(isPublic),
    };
  }
}
