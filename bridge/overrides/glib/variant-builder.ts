// A GVariantBuilder keeps its state private, so the checks follow it with one of their own.
import { invalid } from '../../base/mismatch.js';
import type { NamespaceObject } from '../../metadata/override.js';
import { guardType, wrapFunction } from '../guard.js';
import { typeStringOf } from './variant-checks.js';
import { isVariant, signatureOf } from './variant-native.js';
import { type Shape, shapeAt } from './variant-pack.js';

interface Container {
  readonly shape: Shape;
  count: number;
}

/** The open containers of each builder, outermost first. */
const stacks = new WeakMap<object, Container[]>();

const isDefinite = (signature: string): boolean => !/[*?r]/.test(signature);

function containerOf(signature: string): Container {
  if (!/^[vmar({]/.test(signature)) throw invalid(`expected a container type, got '${signature}'`);
  return { shape: shapeAt(signature, 0), count: 0 };
}

function limitsOf({ code, children }: Shape): readonly [min: number, max: number] {
  if (code === 'a' || code === 'r') return [0, Infinity];
  if (code === 'm') return [0, 1];
  return code === 'v' ? [1, 1] : [children.length, children.length];
}

function innermost(builder: object): Container | undefined {
  const stack = stacks.get(builder);
  if (stack?.length === 0) throw invalid('this builder has already ended');
  return stack?.at(-1);
}

function addChild(builder: object, signature: string): void {
  const container = innermost(builder);
  if (!container) return;
  const { shape, count } = container;
  if (count >= limitsOf(shape)[1]) throw invalid(`this '${shape.signature}' is already complete`);
  const expected = shape.children[shape.code === 'a' ? 0 : count]?.signature ?? '*';
  if (isDefinite(expected) && isDefinite(signature) && expected !== signature)
    throw invalid(`expected a child of type '${expected}', got the type '${signature}'`);
  container.count++;
}

function finish(builder: object, outermost: boolean): void {
  const container = innermost(builder);
  const stack = stacks.get(builder);
  if (!container || !stack) return;
  const { shape, count } = container;
  if (outermost !== (stack.length === 1))
    throw invalid(outermost ? `a '${shape.signature}' is still open: call close()` : 'no container is open');
  if (count < limitsOf(shape)[0] || (count === 0 && shape.code !== 'r' && !isDefinite(shape.signature)))
    throw invalid(`this '${shape.signature}' needs more than ${count} children`);
  stack.pop();
}

export function overrideVariantBuilder(Builder: NamespaceObject): void {
  wrapFunction(Builder, 'new', (original) => (type) => {
    const builder = original(type) as object;
    stacks.set(builder, [containerOf(typeStringOf(type) as string)]);
    return builder;
  });
  guardType(Builder, 'GLib.VariantBuilder', {
    new: (type) => containerOf(typeStringOf(type) ?? 'r'),
    add_value(value) {
      if (isVariant(value)) addChild(this, signatureOf(value));
    },
    open(type) {
      const signature = typeStringOf(type);
      if (signature === undefined) return;
      const container = containerOf(signature);
      addChild(this, signature);
      stacks.get(this)?.push(container);
    },
    close() {
      finish(this, false);
    },
    end() {
      finish(this, true);
    },
  });
}
