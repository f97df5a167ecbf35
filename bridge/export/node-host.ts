/** What standalone/host.cc offers the Node that it has started inside another program. Both come from one export. */
export interface NodeHost {
  /** Logs a warning through GLib. */
  log(text: string): void;
  /** Gives Node its turns in a `GMainContext` other than the default one. */
  serve(context: number): void;
  /** Takes C functions for a turn while JavaScript is on the stack, for bookkeeping, and for the end of the process. */
  connect(nestedTurn: number, settle: number, exiting: number): void;
}

/** Absent in a process that Node owns. */
export const nodeHost: NodeHost | undefined = Reflect.get(globalThis, Symbol.for('gi-bridge.guest'));
