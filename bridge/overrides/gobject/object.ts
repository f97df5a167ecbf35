// The methods of GObject.Object that the metadata lacks, or that would only log a mistake.

import { requireNamespace } from '../../namespace.js';
import { checkHandlerId, connect, disconnect, emit } from '../../objects/handlers.js';
import { objectHandle } from '../../objects/object.js';
import { findProperty } from '../../objects/property.js';
import { defineMethods } from '../../types/members.js';
import type { NamespaceOverride } from '../override.js';

const self = (value: unknown, method: string) => objectHandle(value, `GObject.Object.${method}(): this`);

const methods = {
  connect(name: unknown, handler: unknown): number {
    return connect(self(this, 'connect'), name, handler, false);
  },
  connect_after(name: unknown, handler: unknown): number {
    return connect(self(this, 'connect_after'), name, handler, true);
  },
  disconnect(id: unknown): void {
    disconnect(self(this, 'disconnect'), id);
  },
  emit(name: unknown, ...args: unknown[]): unknown {
    return emit(self(this, 'emit'), name, args);
  },
  block_signal_handler(id: unknown): void {
    requireNamespace('GObject').signal_handler_block(this, checkHandlerId(self(this, 'block_signal_handler'), id));
  },
  unblock_signal_handler(id: unknown): void {
    requireNamespace('GObject').signal_handler_unblock(this, checkHandlerId(self(this, 'unblock_signal_handler'), id));
  },
  set_property(name: unknown, value: unknown): void {
    const { type, pointer } = self(this, 'set_property');
    findProperty(type, name).set(pointer, value);
  },
  get_property(name: unknown): unknown {
    const { type, pointer } = self(this, 'get_property');
    return findProperty(type, name).get(pointer);
  },
};

export function objectOverride(): NamespaceOverride {
  return { types: { Object: ({ prototype }) => defineMethods(prototype, methods) } };
}
