// Gio on the joined event loop: `_promisify`, streams and iteration.

import { camelCase, defineValue, type Method } from '../../base/members.js';
import { describeValue } from '../../base/mismatch.js';
import { withPromiseForm } from '../../calls/promise.js';
import type { NamespaceObject } from '../../metadata/override.js';
import { combineOverrides, type NamespaceOverride } from '../../metadata/override.js';
import { iterationOverride } from './iteration.js';
import { streamsOverride } from './streams.js';

/** Pairs that the metadata shows need none of this. It also serves those with an irregular finish function. */
function promisify(target: NamespaceObject, name: string, finishName?: string): void {
  const finish = finishName ?? `${String(name).replace(/_(async|begin)$/, '')}_finish`;
  for (const key of [name, finish]) {
    if (typeof target?.[key] === 'function') continue;
    throw new TypeError(`Gio._promisify(): ${describeValue(target)} has no method named ${String(key)}`);
  }
  if (Object.hasOwn(target, `_original_${name}`)) return;
  const original: Method = target[name];
  const callback = original.length - 1;
  const method = withPromiseForm(original, {
    callback,
    required: Math.max(callback - 1, 0),
    finish: (_self, source, result) => {
      const holder = (source as NamespaceObject | null)?.[finish] ? (source as NamespaceObject) : target;
      return holder[finish](result);
    },
  });
  defineValue(target, `_original_${name}`, original);
  for (const key of new Set([name, camelCase(name)])) if (key in target) target[key] = method;
}

export const asyncOverride = (): NamespaceOverride =>
  combineOverrides(iterationOverride(), streamsOverride(), {
    members: {
      _promisify: () => promisify,
      _LocalFilePrototype: (_, Gio) => Object.getPrototypeOf(Gio.File.new_for_path('/')),
    },
  });
