// Gio on the joined event loop: applications, `_promisify`, streams and iteration.

import { camelCase, defineValue, type Method } from '../../base/members.js';
import { describeValue } from '../../base/mismatch.js';
import { withPromiseForm } from '../../calls/promise.js';
import { anyInstanceToC } from '../../codecs/instance.js';
import { abandonFrame, detachFrame, enterRetainedFrame } from '../../lifetime/frame.js';
import { mainContext } from '../../loop/driver.js';
import { releaseSources } from '../../loop/holds.js';
import { runBlocking, runFromTop } from '../../loop/pump.js';
import type { NamespaceObject } from '../../metadata/override.js';
import { combineOverrides, type NamespaceOverride } from '../../metadata/override.js';
import { located, wrapFunction } from '../guard.js';
import { iterationOverride } from './iteration.js';
import { streamsOverride } from './streams.js';

/** Keeps `using` from freeing an application while it runs. Returns the function that ends this. */
function retain(label: string, application: unknown): () => void {
  const mark = enterRetainedFrame();
  try {
    located(`${label}(): this`, () => anyInstanceToC(application));
  } catch (error) {
    abandonFrame(mark);
    throw error;
  }
  return detachFrame(mark);
}

function overrideApplication({ prototype }: NamespaceObject): void {
  const original: Method = prototype.run;
  const running = new WeakSet<object>();

  function start<T>(label: string, enter: Enter<T>, application: object, args: unknown[]): T {
    if (running.has(application)) throw new Error(`${label}(): the application is already running`);
    const end = retain(label, application);
    running.add(application);
    return enter(label, mainContext.g_main_context_default(), () => {
      try {
        const status = original.apply(application, args);
        // An application that has quit is not kept going by the timeouts of its windows.
        releaseSources();
        return status;
      } finally {
        running.delete(application);
        end();
      }
    });
  }

  wrapFunction(prototype, 'run', () => {
    return function run(this: unknown, ...args) {
      return start('Gio.Application.run', runBlocking, this as object, args);
    };
  });
  defineValue(prototype, 'runAsync', async function runAsync(this: object, argv: unknown = null) {
    return start('Gio.Application.runAsync', runFromTop, this, [argv]);
  });
}

type Enter<T> = (
  label: string,
  context: ReturnType<typeof mainContext.g_main_context_default>,
  block: () => unknown,
) => T;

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
    types: { Application: overrideApplication },
    members: {
      _promisify: () => promisify,
      _LocalFilePrototype: (_, Gio) => Object.getPrototypeOf(Gio.File.new_for_path('/')),
    },
  });
