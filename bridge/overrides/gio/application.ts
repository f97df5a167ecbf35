import { defineValue, type Method } from '../../base/members.js';
import { anyInstanceToC } from '../../codecs/instance.js';
import { isMainThread } from '../../ffi/process.js';
import { abandonFrame, detachFrame, enterRetainedFrame } from '../../lifetime/frame.js';
import { ownContext } from '../../loop/context.js';
import { releaseSources } from '../../loop/holds.js';
import * as lazyPump from '../../loop/pump.js';
import type { NamespaceObject, NamespaceOverride } from '../../metadata/override.js';
import { improveProgramName } from '../../process/program.js';
import { checkEach, givenProperty, guardConstructor, guardType, located, textCheck, wrapFunction } from '../guard.js';

/** GIO only logs an invalid id, and the application then runs with none. */
function guardId(Application: NamespaceObject): void {
  const checkId = textCheck(0, 'an application id, such as org.example.App', (id) => Application.id_is_valid(id));
  guardConstructor(Application, 'Gio.Application', function (properties) {
    checkId.call(this, givenProperty(properties, 'application-id'));
  });
  guardType(Application, 'Gio.Application', checkEach(['new', 'set_application_id'], checkId));
}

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

/** The desktop matches a window to its launcher by the program's name. GLib itself would take the first argument. */
function nameProgram(application: NamespaceObject, argv: unknown): void {
  const first = Array.isArray(argv) && argv[0] !== process.argv[1] && argv[0] !== process.execPath ? argv[0] : null;
  const name = ('add_window' in application ? application.get_application_id() : null) ?? first;
  if (typeof name === 'string') improveProgramName(name.slice(name.lastIndexOf('/') + 1));
}

function overrideRunning({ prototype }: NamespaceObject): void {
  const original: Method = prototype.run;
  const running = new WeakSet<object>();

  /** Returns the call that blocks. */
  function prepare(label: string, application: NamespaceObject, args: unknown[]): () => unknown {
    if (!isMainThread) {
      throw new Error(`${label}(): an application runs GLib's default context, and cannot be used in a worker thread`);
    }
    if (running.has(application)) throw new Error(`${label}(): the application is already running`);
    const end = retain(label, application);
    running.add(application);
    return () => {
      try {
        nameProgram(application, args[0]);
        const status = original.apply(application, args);
        // An application that has quit is not kept going by the timeouts of its windows.
        releaseSources();
        return status;
      } finally {
        running.delete(application);
        end();
      }
    };
  }

  wrapFunction(prototype, 'run', () => {
    return function run(this: unknown, ...args) {
      const label = 'Gio.Application.run';
      return lazyPump.runBlocking(label, ownContext, prepare(label, this as NamespaceObject, args));
    };
  });
  defineValue(prototype, 'runAsync', async function runAsync(this: NamespaceObject, argv: unknown = null) {
    const label = 'Gio.Application.runAsync';
    return lazyPump.runFromTop(label, ownContext, prepare(label, this, [argv]));
  });
}

export const applicationOverride = (): NamespaceOverride => ({
  types: {
    Application(Application) {
      overrideRunning(Application);
      guardId(Application);
    },
  },
});
