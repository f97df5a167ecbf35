// Classes and interfaces. It follows bridge/types/classes.ts.
//
// Each is an interface for its instances and a constant for its constructor, and not a `class`: the compiler would
// want every `new` and other static function to fit the parent's.
import type { ClassInfo, FieldInfo, InterfaceInfo, QualifiedName } from '../model.js';
import { isScalar } from '../roles.js';
import { inherit, WRAPPER } from './conflicts.js';
import type { Context } from './context.js';
import { comment } from './docs.js';
import { ITEM, ITEM_PARAMETER, isGeneric, itemOf } from './items.js';
import {
  brand,
  datumOf,
  firstOfEach,
  functionMember,
  functionMembers,
  gtypeMember,
  type Member,
  type Members,
  memberText,
  methodOf,
  visibleFields,
} from './members.js';
import { overrideOf } from './overrides.js';
import { constructProperties, propertyMembers } from './properties.js';
import {
  arrowText,
  callbackSignature,
  callText,
  functionSignature,
  signalSignature,
  signatureComment,
} from './signatures.js';
import { block, exported, key, quote } from './syntax.js';
import { canCross, typeText } from './types.js';

type Classed = ClassInfo | InterfaceInfo;

/** A class or interface, with all that it inherits worked out. */
interface Shape {
  readonly info: Classed;
  readonly reference: string;
  readonly parent: Shape | undefined;
  /** The parent, then the interfaces that it lacks. */
  readonly bases: readonly Shape[];
  /** Itself too. */
  readonly supertypes: ReadonlySet<string>;
  readonly own: Members;
  readonly declared: readonly Member[];
  readonly members: Members;
  readonly constructLines: ReadonlyMap<string, string>;
  /** For each key that the constructor takes, the type that declares it. */
  readonly constructKeys: ReadonlyMap<string, string>;
}

const OBJECT: QualifiedName = { namespace: 'GObject', name: 'Object' };

function fieldMembers(context: Context, info: ClassInfo, isTaken: (name: string) => boolean): Member[] {
  return visibleFields(info.fields).flatMap((field: FieldInfo) => {
    const { name, type } = field;
    if (isTaken(name) || isTaken(context.spell(name)) || type.kind === 'callback' || !canCross(context, type))
      return [];
    const isPublic =
      type.kind === 'basic'
        ? type.name !== 'pointer' && type.name !== 'void'
        : !type.pointer && !/^(parent|g_type_instance)/.test(name) && isScalar(context.repository, type);
    return isPublic ? datumOf(context.spell(name), field, typeText(context, type, 'fromC', type.pointer)) : [];
  });
}

function vfuncMembers(context: Context, info: Classed, side: 'instance' | 'static'): Member[] {
  return info.vfuncs
    .filter(({ introspectable, instance }) => introspectable && (instance ? 'instance' : 'static') === side)
    .flatMap((vfunc) => methodOf(`vfunc_${vfunc.name}`, [callbackSignature(context, vfunc)]));
}

function ownMembers(context: Context, info: Classed): Members {
  const isObject = info.namespace === OBJECT.namespace && info.name === OBJECT.name;
  // As in GJS, a property hides a method of the same name.
  return firstOfEach([
    ...overrideOf(context, info).members,
    ...propertyMembers(context, info),
    ...functionMembers(context, info, 'instance'),
    ...(isObject ? [] : vfuncMembers(context, info, 'instance')),
  ]);
}

export class Classes {
  readonly #shapes = new Map<Classed, Shape | undefined>();

  constructor(private readonly context: Context) {}

  #shapeNamed(name: QualifiedName): Shape[] {
    const info = this.context.resolve(name);
    return info?.kind === 'class' || info?.kind === 'interface' ? [this.#shapeOf(info)] : [];
  }

  #basesOf(info: Classed): Shape[] {
    const named =
      info.kind === 'class' ? [...(info.parent ? [info.parent] : []), ...info.interfaces] : info.prerequisites;
    const listed = [...new Set(named.flatMap((name) => this.#shapeNamed(name)))];
    // Metadata leaves out the prerequisite GObject.
    if (info.kind === 'interface' && listed.length === 0) return this.#shapeNamed(OBJECT);
    const [parent] = listed;
    if (info.kind === 'interface') return listed;
    if (parent?.info.kind !== 'class') return [];
    return listed.filter((each) => each === parent || !parent.supertypes.has(each.reference));
  }

  #shapeOf(info: Classed): Shape {
    const known = this.#shapes.get(info);
    if (known) return known;
    if (this.#shapes.has(info)) throw new Error(`${info.namespace}.${info.name} inherits from itself`);
    this.#shapes.set(info, undefined);
    const { context } = this;
    const reference = context.reference(info);
    const bases = this.#basesOf(info);
    const parent = info.kind === 'class' ? bases[0] : undefined;
    const own = ownMembers(context, info);
    const isTaken = (name: string): boolean => own.has(name) || bases.some(({ members }) => members.has(name));
    for (const field of info.kind === 'class' ? fieldMembers(context, info, isTaken) : []) own.set(field.name, field);
    const interfaces = bases.filter((base) => base.info.kind === 'interface');
    const mixedIn = firstOfEach(interfaces.flatMap((base) => [...base.own.values()]));
    const { declared, all } = inherit(own, mixedIn, bases.length ? bases : [WRAPPER]);
    const constructLines = constructProperties(context, info);
    const constructKeys = new Map([
      ...bases.toReversed().flatMap((base) => [...base.constructKeys]),
      ...[...constructLines.keys()].map((name) => [name, reference] as const),
    ]);
    const supertypes = new Set([reference, ...bases.flatMap((base) => [...base.supertypes])]);
    const shape = {
      info,
      reference,
      parent,
      bases,
      supertypes,
      own,
      declared,
      members: all,
      constructLines,
      constructKeys,
    };
    this.#shapes.set(info, shape);
    return shape;
  }

  declare(info: Classed): string[] {
    return declareShape(this.context, this.#shapeOf(info));
  }
}

const extending = (bases: readonly string[]): string => (bases.length ? ` extends ${bases.join(', ')}` : '');

const without = (type: string, names: readonly string[]): string =>
  names.length ? `globalThis.Omit<${type}, ${names.map(quote).join(' | ')}>` : type;

function signalsText(context: Context, { info }: Shape): string {
  const signals = [...firstOfEach(info.signals).values()].flatMap((signal) => {
    const signature = signalSignature(context, signal);
    const line = `${signatureComment(signature)}${key(signal.name)}${callText(signature)};`;
    // The details of `notify` are known.
    const isOpen = signal.detailed && signal.name !== 'notify' && /^[\w-]+$/.test(signal.name);
    return isOpen ? [line, `[detailed: \`${signal.name}::\${string}\`]: ${arrowText(signature)};`] : line;
  });
  const notifications = [...firstOfEach(info.properties).keys()].map(
    (name) => `${quote(`notify::${name}`)}(pspec: GObject.ParamSpec): void;`,
  );
  return `/** The signals that this type adds. A handler gets the emitter before these arguments. */\n${block('export interface Signals', [...signals, ...notifications])}`;
}

function constructorPropsText(context: Context, { info, bases, constructLines, constructKeys }: Shape): string {
  const inherited = bases.map((base) => {
    const hidden = [...base.constructKeys].flatMap(([name, owner]) => (constructKeys.get(name) === owner ? [] : name));
    return without(`${base.reference}.ConstructorProps`, hidden);
  });
  return block(
    `export interface ConstructorProps${isGeneric(context, info) ? `<${ITEM} extends GObject.ObjectLike = any>` : ''}${extending(inherited)}`,
    [...constructLines.values(), ...overrideOf(context, info).constructProperties],
  );
}

function staticMembers(context: Context, info: Classed): Members {
  const structure = info.kind === 'class' ? context.find({ ...info, name: info.typeStruct ?? '' }) : undefined;
  const classMethods = structure?.kind === 'record' ? structure.functions.filter(({ role }) => role === 'method') : [];
  return firstOfEach([
    ...overrideOf(context, info).statics,
    ...gtypeMember(info),
    ...functionMembers(context, info, 'static'),
    ...vfuncMembers(context, info, 'static'),
    ...info.constants.flatMap((constant) =>
      canCross(context, constant.type)
        ? datumOf(constant.name, constant, typeText(context, constant.type, 'fromC'))
        : [],
    ),
    ...classMethods.flatMap((method) => functionMember(context, method, structure as ClassInfo)),
  ]);
}

function constructorText(context: Context, { info, reference, supertypes }: Shape): string {
  const uncreatable = `(abstract new (...args: never[]) => ${reference}) & `;
  if (info.kind === 'interface') return uncreatable;
  if (overrideOf(context, info).constructors.length) return '';
  if (supertypes.has(context.reference(OBJECT))) {
    const [parameter, item] = isGeneric(context, info) ? [`${ITEM_PARAMETER}, `, `<${ITEM}>`] : ['', ''];
    const properties = `${reference}.ConstructorProps${item} & GObject.Added<Self>`;
    return `(${info.abstract ? 'abstract ' : ''}new <${parameter}Self = GObject.Subclass>(properties?: ${properties}) => ${reference}${item}) & `;
  }
  // `new` on another fundamental type calls its own `new` function.
  const create = info.functions.find(({ name, role }) => name === 'new' && role !== 'method');
  const signature = create && functionSignature(context, create, info);
  if (!signature) return uncreatable;
  return `{ new ${callText({ ...signature, outputs: [{ name: 'result', type: reference }] })} } & `;
}

function declareShape(context: Context, shape: Shape): string[] {
  const { info, reference, parent, bases, declared } = shape;
  const statics = staticMembers(context, info);
  const inheritedStatics = parent ? [without(`${parent.reference}.Statics`, ['prototype', ...statics.keys()])] : [];
  const doc = comment(info);
  const item = itemOf(context, info);
  const supertypes = bases.map((base) =>
    item && isGeneric(context, base.info) ? `${base.reference}<${item}>` : base.reference,
  );
  const heritage = extending(bases.length ? supertypes : [WRAPPER.reference]);
  const parameters = overrideOf(context, info).typeParameters ?? (item === ITEM ? `<${ITEM_PARAMETER}>` : '');
  const statements = exported(info.name, (name, modifier) => [
    doc +
      block(`${modifier}interface ${name}${parameters}${heritage}`, [
        brand(context, info),
        ...declared.map(memberText),
      ]),
    block(`${modifier}namespace ${name}`, [
      signalsText(context, shape),
      constructorPropsText(context, shape),
      block(`export interface Statics${extending(inheritedStatics)}`, [
        `readonly prototype: ${reference};`,
        ...[...statics.values()].map(memberText),
        ...overrideOf(context, info).constructors,
      ]),
    ]),
    ...(info.introspectable && info.getType
      ? [`${doc}${modifier}const ${name}: ${constructorText(context, shape)}${reference}.Statics;`]
      : []),
  ]);
  return statements.map((text) => text.replaceAll(ITEM, item === ITEM ? 'Item' : (item ?? 'GObject.Object')));
}
