// `imports.signals`: signals for objects that are not GObjects.
import { logError, logText } from '../log.js';

interface Connection {
  readonly name: string;
  readonly handler: (...args: unknown[]) => unknown;
  readonly after: boolean;
}

const connections = new WeakMap<object, { lastId: number; byId: Map<unknown, Connection> }>();

const connector = (after: boolean) =>
  function (this: object, name: string, handler: Connection['handler']): number {
    if (typeof handler !== 'function')
      throw new Error('When connecting signal must give a callback that is a function');
    const own = connections.get(this) ?? { lastId: 0, byId: new Map() };
    connections.set(this, own);
    own.byId.set(++own.lastId, { name, handler, after });
    return own.lastId;
  };

const methods = {
  connect: connector(false),
  connectAfter: connector(true),

  disconnect(this: object, id: unknown): void {
    if (!connections.get(this)?.byId.delete(Number(id))) throw new Error(`No signal connection ${id} found`);
  },

  /** A handler that is connected meanwhile waits for the next emission. One that returns `true` ends this one. */
  emit(this: object, name: string, ...args: unknown[]): void {
    const byId = connections.get(this)?.byId;
    const due = [...(byId ?? [])].filter(([, each]) => each.name === name);
    for (const [id, { handler }] of due.sort(([, a], [, b]) => Number(a.after) - Number(b.after))) {
      try {
        if (byId?.has(id) && handler(this, ...args) === true) return;
      } catch (error) {
        logError(error, `Exception in callback for signal: ${name}`);
      }
    }
  },

  signalHandlerIsConnected(this: object, id: unknown): boolean {
    return connections.get(this)?.byId.has(Number(id)) ?? false;
  },

  disconnectAll(this: object): void {
    connections.get(this)?.byId.clear();
  },
};

function addSignalMethods(target: Record<string, unknown>): void {
  for (const [name, method] of Object.entries(methods)) {
    if (target[name] && target[name] !== method) logText('MESSAGE', `addSignalMethods() replaces the method ${name}`);
    target[name] = method;
  }
}

export const createSignals = (Interface: new (definition: object) => unknown): object => ({
  addSignalMethods,
  WithSignals: new Interface({ Name: 'WithSignals', ...methods }),
  ...Object.fromEntries(Object.entries(methods).map(([name, method]) => [`_${name}`, method])),
});
