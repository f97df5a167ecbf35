// Fundamental types whose GValues hold JavaScript data, which the type's own functions copy and free.
import { guard } from '../base/boundary.js';
import { readPointer, writePointer } from '../ffi/memory.js';
import { NULL, type Pointer } from '../ffi/pointer.js';
import { allocate } from '../lifetime/frame.js';
import { GTypeValueTable, GValue } from '../native/abi.js';
import { createTrampoline } from '../native/trampoline.js';
import { type TypeNode, typeNode } from '../wrappers/gtype.js';
import type { ValueAccess } from './gvalue-access.js';

export interface ValueTable {
  value_init?(): unknown;
  value_copy?(data: unknown): unknown;
  value_free?(data: unknown): void;
}

const tables = new Map<TypeNode, ValueTable>();
/** A GValue holds a key of this. */
const contents = new Map<number, unknown>();
let lastKey = 0;

export const setValueTable = (type: TypeNode, table: ValueTable): void => void tables.set(type, table);

const tableOf = (type: TypeNode | undefined): ValueTable | undefined =>
  type && (tables.get(type) ?? tableOf(type.parent));

const tableAt = (value: Pointer): ValueTable => tableOf(typeNode(readPointer(value, GValue.g_type))) as ValueTable;

const get = (value: Pointer): unknown => contents.get(readPointer(value, GValue.data)) ?? null;

function put(value: Pointer, data: unknown): void {
  contents.set(++lastKey, data);
  writePointer(value, GValue.data, lastKey);
}

function copy(table: ValueTable, data: unknown): unknown {
  return data !== null && table.value_copy ? table.value_copy(data) : data;
}

function free(value: Pointer): void {
  const data = get(value);
  contents.delete(readPointer(value, GValue.data));
  if (data !== null) tableAt(value).value_free?.(data);
}

let table = NULL;

/** The GTypeValueTable that all such types share. */
export function scriptValueTable(): Pointer {
  if (table) return table;
  table = allocate(GTypeValueTable.size);
  const set = (offset: number, body: (first: Pointer, second: Pointer) => void) =>
    writePointer(table, offset, createTrampoline({ result: 'void', parameters: ['pointer', 'pointer'] }, guard(body)));
  set(GTypeValueTable.value_init, (value) => put(value, tableAt(value).value_init?.()));
  set(GTypeValueTable.value_copy, (source, target) => put(target, copy(tableAt(source), get(source))));
  set(GTypeValueTable.value_free, free);
  return table;
}

export function tableAccess(type: TypeNode, init: ValueAccess['init']): ValueAccess | undefined {
  const own = tableOf(type);
  if (!own) return undefined;
  return {
    plain: false,
    init,
    get,
    set(value, data) {
      const copied = copy(own, data);
      try {
        free(value);
      } finally {
        put(value, copied);
      }
    },
  };
}
