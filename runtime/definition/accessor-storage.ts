// esbuild, and so tsx and Vite, compiles a decorated `accessor` to an entry in a WeakMap, which costs more than all the
// rest of construction. The engine stores a property's value, so that entry would only ever hold `undefined`.

type Storage = WeakMap<object, unknown>;
type Accessors = Partial<ClassAccessorDecoratorTarget<object, unknown>>;

/** The getter that esbuild writes, minified or not. Any other may be a user's, and must not be called. */
const LOWERED = /^get ?\[[\w$]+\]\(\) ?\{\s*return [\w$]+\(this, ?[\w$]+\);?\s*\}$/;

const { prototype } = WeakMap;

/** Nothing but the getter's first step, a call of `has`, shows the map. No other code runs meanwhile. */
function storageBehind(getter: () => unknown): Storage | undefined {
  const { has } = prototype;
  let found: Storage | undefined;
  function reveal(this: Storage): boolean {
    found = this;
    return true;
  }
  if (!LOWERED.test(String(getter)) || !Reflect.set(prototype, 'has', reveal)) return undefined;
  try {
    getter.call({});
  } catch {
    return undefined;
  } finally {
    prototype.has = has;
  }
  return found;
}

/** Has the compiler's storage leave out `undefined`. Returns the accessors that the field then needs. */
export function thinStorage({ get }: Accessors): Accessors {
  const storage = get && storageBehind(get);
  if (!storage) return {};
  const store = prototype.set.bind(storage);
  // A constructor calls these two: the first to refuse a second initialization.
  storage.has = () => false;
  storage.set = (instance, value) => (value === undefined ? storage : store(instance, value));
  return {
    get() {
      return storage.get(this);
    },
    set(value) {
      store(this, value);
    },
  };
}
