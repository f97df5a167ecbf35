// Members refer to each other by index. When g-ir-compiler cannot find the member that the GIR names (it is shadowed,
// say), it writes the index of the last one. So a link to a last member counts only when something else confirms it.

import { bit, type Run, type TypelibFile } from './file.js';

/** The mask of a 10-bit member index, and the value that stands for none. */
export const NO_INDEX = 0x3ff;

/** The member lists of one type. */
export interface Siblings {
  readonly functions?: Run;
  readonly properties?: Run;
  readonly vfuncs?: Run;
}

/** The flag that marks a function as each accessor, and the place of its index in a property's flags. */
const ACCESSORS = { setter: { flag: 1, shift: 7 }, getter: { flag: 2, shift: 17 } } as const;

type Accessor = keyof typeof ACCESSORS;

function locate(run: Run | undefined, index: number): number | undefined {
  return run && index !== NO_INDEX && index < run.count ? run.start + index * run.stride : undefined;
}

function isLast(run: Run | undefined, at: number): boolean {
  return run !== undefined && at + run.stride === run.end;
}

/** The name of another form of the asynchronous operation `own`. A last member must be named like it. */
export function siblingName(
  file: TypelibFile,
  siblings: Siblings,
  list: 'functions' | 'vfuncs',
  index: number,
  own: string,
) {
  const at = locate(siblings[list], index);
  if (at === undefined) return undefined;
  const name = file.string(list === 'functions' ? at + 4 : at);
  const stem = (text: string): string => text.replace(/_(a?sync|finish)$/, '');
  return !isLast(siblings[list], at) || stem(own).startsWith(stem(name)) ? name : undefined;
}

function methodOf(file: TypelibFile, siblings: Siblings, property: number, role: Accessor): number | undefined {
  const flags = file.u32(property + 4);
  const index = (which: Accessor) => (flags >>> ACCESSORS[which].shift) & NO_INDEX;
  // Compilers before 1.70 leave both indices zero, and no method is both accessors.
  return index('setter') === index('getter') ? undefined : locate(siblings.functions, index(role));
}

function propertyOf(file: TypelibFile, siblings: Siblings, method: number, role: Accessor): number | undefined {
  const flags = file.u16(method + 2);
  return bit(flags, ACCESSORS[role].flag) ? locate(siblings.properties, flags >>> 6) : undefined;
}

/** The name of the method that reads or writes the property at `property`. */
export function accessorName(file: TypelibFile, siblings: Siblings, property: number, role: Accessor) {
  const method = methodOf(file, siblings, property, role);
  if (method === undefined) return undefined;
  const certain = !isLast(siblings.functions, method) || propertyOf(file, siblings, method, role) === property;
  return certain ? file.string(method + 4) : undefined;
}

/** The name of the property that the method at `method` reads or writes. */
export function accessedName(file: TypelibFile, siblings: Siblings, method: number, role: Accessor) {
  const property = propertyOf(file, siblings, method, role);
  if (property === undefined) return undefined;
  const certain = !isLast(siblings.properties, property) || methodOf(file, siblings, property, role) === method;
  return certain ? file.string(property) : undefined;
}

/** The name of the method that calls the virtual method at `vfunc`. */
export function invokerName(file: TypelibFile, siblings: Siblings, vfunc: number) {
  const method = locate(siblings.functions, file.u16(vfunc + 10) & NO_INDEX);
  if (method === undefined) return undefined;
  const name = file.string(method + 4);
  return !isLast(siblings.functions, method) || name === file.string(vfunc) ? name : undefined;
}
