// Checks a class against GObject's conventions, from what its ParamSpecs say.
import { inspect } from 'node:util';
import { ParamFlags, TypeFlags } from '../../runtime/definition/constants.js';
import { type Engine, engineOf } from '../../runtime/definition/engine.js';
import type { ParamSpecLike, PropertyDefinition } from '../../runtime/definition/model.js';
import { propertySpellings } from '../../runtime/definition/names.js';
import { propertyFromParamSpec } from '../../runtime/definition/properties.js';
import { definitionOf } from '../../runtime/definition/registry.js';
import { show } from '../../runtime/definition/show.js';
import { type GType, gtypeOf } from '../../runtime/definition/type-refs.js';
import { checkBoolean, checkKeys, checkStrings } from './checks.js';
import { collect } from './collect.js';
import { watchFinalization } from './finalization.js';
import { captureLogs, formatRecord, isProblem } from './logs.js';
import { declaresDefault, sameValue, samplesFor } from './samples.js';
import { recordSignals } from './signals.js';
import type { Subject } from './subject.js';

export type Check = 'construct' | 'default' | 'round-trip' | 'notify' | 'dispose' | 'finalize';

export interface Finding {
  /** The name of the GType. */
  readonly type: string;
  readonly check: Check;
  readonly property?: string;
  readonly message: string;
  readonly expected?: unknown;
  readonly actual?: unknown;
}

export interface CheckOptions {
  /** What to pass to the constructor. */
  readonly properties?: Readonly<Record<string, unknown>>;
  /** The values to write to a property, in place of a generated one. */
  readonly values?: Readonly<Record<string, readonly unknown[]>>;
  /** Properties to leave alone. */
  readonly skip?: readonly string[];
  /** Whether to check the properties of ancestors too. It does by default. */
  readonly inherited?: boolean;
}

interface ObjectClass {
  new (properties?: object): Subject;
  list_properties(): ParamSpecLike[];
}

const { READABLE, WRITABLE, CONSTRUCT_ONLY, DEPRECATED } = ParamFlags;

const namedIn = (names: readonly string[], { name }: PropertyDefinition): string | undefined =>
  propertySpellings(name).find((spelling) => names.includes(spelling));

const shown = (value: unknown): string => inspect(value, { depth: 0, breakLength: Infinity });

/** A decorated field with no `default` declares none: its initializer, which is code, gives the first value. */
function leavesDefaultOpen({ name, pspec }: PropertyDefinition): boolean {
  const owner = pspec?.owner_type ? definitionOf(pspec.owner_type) : undefined;
  const own = owner?.kind === 'class' ? owner.properties.find((each) => each.name === name) : undefined;
  return own !== undefined && own.default === undefined && !own.pspec && !own.accessors && !own.overrides;
}

class Inspection {
  readonly findings: Finding[] = [];
  /** The instances that were released, with the property that each was written through. */
  readonly #released: { isFinalized: () => boolean; property: string | undefined }[] = [];

  constructor(
    private readonly Class: ObjectClass,
    private readonly type: GType,
    private readonly engine: Engine,
    private readonly options: CheckOptions,
  ) {}

  #report(check: Check, property: string | undefined, problem: string, details?: object): void {
    const type = this.type.name;
    const message = property === undefined ? `${type} ${problem}` : `${type}:${property} ${problem}`;
    // Each property gets a new instance, so a fault of construction or disposal shows many times.
    if (this.findings.some((known) => known.message === message)) return;
    this.findings.push({ type, check, ...(property !== undefined && { property }), message, ...details });
  }

  /** Reports what a step throws or logs. Returns whether it ran to its end. */
  #attempt(check: Check, property: string | undefined, when: string, step: () => void): boolean {
    let completed = false;
    const records = captureLogs(() => {
      try {
        step();
        completed = true;
      } catch (error) {
        this.#report(check, property, `threw ${when}: ${error instanceof Error ? error.message : show(error)}`);
      }
    });
    for (const record of records.filter(isProblem)) {
      this.#report(check, property, `logged ${when}: ${formatRecord(record)}`);
    }
    return completed;
  }

  /** Returns whether the class could be constructed. */
  withInstance(use: (object: Subject) => void, property?: string): boolean {
    const made: Subject[] = [];
    this.#attempt('construct', undefined, 'when constructed', () => made.push(new this.Class(this.options.properties)));
    const [object] = made;
    if (!object) return false;
    this.#released.push({ isFinalized: watchFinalization(object), property });
    use(object);
    this.#attempt('finalize', undefined, 'when released', () => object[Symbol.dispose]());
    return true;
  }

  checkDefault(object: Subject, property: PropertyDefinition): void {
    const { name, flags, default: expected } = property;
    if (!(flags & READABLE)) return;
    this.#attempt('default', name, 'when read', () => {
      const actual = this.engine.getProperty(object, name);
      const given = namedIn(Object.keys(this.options.properties ?? {}), property) !== undefined;
      if (given || !declaresDefault(property) || leavesDefaultOpen(property)) return;
      if (sameValue(property, actual, expected)) return;
      const problem = `is ${shown(actual)} in a new instance, but declares the default ${shown(expected)}`;
      this.#report('default', name, problem, { expected, actual });
    });
  }

  checkWrites(object: Subject, property: PropertyDefinition): void {
    const { name, flags } = property;
    const read = (): unknown => (flags & READABLE ? this.engine.getProperty(object, name) : undefined);
    const { values = {} } = this.options;
    const key = namedIn(Object.keys(values), property);
    this.#attempt('round-trip', name, 'when written', () => {
      for (const expected of key === undefined ? samplesFor(property, read()) : (values[key] ?? [])) {
        const before = read();
        const notifications = recordSignals(object, `notify::${name}`);
        this.engine.setProperty(object, name, expected);
        notifications.stop();
        if (!(flags & READABLE)) continue;
        const actual = read();
        if (!sameValue(property, actual, expected)) {
          const problem = `is ${shown(actual)} after it was set to ${shown(expected)}`;
          this.#report('round-trip', name, problem, { expected, actual });
        }
        if (notifications.length === 0 && !sameValue(property, actual, before)) {
          this.#report('notify', name, `changed from ${shown(before)} to ${shown(actual)} and did not notify`);
        }
      }
    });
  }

  checkDispose(object: Subject): void {
    for (const when of ['in its first dispose', 'in its second dispose']) {
      this.#attempt('dispose', undefined, when, () => object.run_dispose());
    }
  }

  async checkFinalized(): Promise<void> {
    const survivors = () => this.#released.filter(({ isFinalized }) => !isFinalized());
    // A reference may be held only by garbage, or by a source that is about to run.
    if (survivors().length > 0) await collect();
    const left = survivors();
    const problem = 'is not finalized once released: something still holds a reference';
    if (left.some(({ property }) => property === undefined)) this.#report('finalize', undefined, problem);
    else
      for (const { property } of left) this.#report('finalize', property, `was written, and now the object ${problem}`);
  }
}

function chosenProperties(Class: ObjectClass, type: GType, engine: Engine, options: CheckOptions) {
  checkKeys(options, ['properties', 'values', 'skip', 'inherited'], 'checkType()');
  const { values = {}, skip = [], inherited = true } = options;
  checkBoolean(inherited, "checkType(): option 'inherited'");
  checkStrings(skip, "checkType(): option 'skip'");
  const all = Class.list_properties().map(propertyFromParamSpec);
  for (const name of [...skip, ...Object.keys(values)]) {
    if (!all.some((each) => namedIn([name], each)))
      throw new TypeError(`checkType(): ${type.name} has no property '${name}'`);
  }
  for (const [name, list] of Object.entries(values)) {
    if (!Array.isArray(list))
      throw new TypeError(`checkType(): the values of '${name}' are an array, not ${show(list)}`);
  }
  const own = inherited ? undefined : engine.describeType(type).properties.map(({ name }) => name);
  return all.filter((each) => !(each.flags & DEPRECATED) && !namedIn(skip, each) && (own?.includes(each.name) ?? true));
}

/** Resolves to what a class does against GObject's conventions: an empty array for a sound one. */
export async function checkType(Class: object, options: CheckOptions = {}): Promise<Finding[]> {
  const engine = engineOf(Class);
  if (typeof Class !== 'function' || !engine || typeof Class.prototype?.run_dispose !== 'function') {
    throw new TypeError(`checkType(): expected a class that derives from GObject.Object, got ${show(Class)}`);
  }
  const type = gtypeOf(Class, 'checkType()');
  const { flags, fundamental } = engine.describeType(type);
  if (flags & TypeFlags.ABSTRACT || fundamental !== 'GObject') {
    throw new TypeError(`checkType(): ${type.name} has no instances of its own: check a class that derives from it`);
  }
  const target = Class as unknown as ObjectClass;
  const properties = chosenProperties(target, type, engine, options);
  const inspection = new Inspection(target, type, engine, options);
  const constructs = inspection.withInstance((object) => {
    for (const property of properties) inspection.checkDefault(object, property);
  });
  if (!constructs) return inspection.findings;
  for (const property of properties) {
    if ((property.flags & (WRITABLE | CONSTRUCT_ONLY)) !== WRITABLE) continue;
    inspection.withInstance((object) => inspection.checkWrites(object, property), property.name);
  }
  inspection.withInstance((object) => inspection.checkDispose(object));
  await inspection.checkFinalized();
  return inspection.findings;
}
