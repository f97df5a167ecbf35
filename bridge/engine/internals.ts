// What the test kit uses of the native engine, as references only, so that neither has to load the other.

import { boundary } from '../base/boundary.js';
import { settle } from '../base/settle.js';
import { compileCall } from '../calls/compile.js';
import { buildPlan, nativeAt } from '../calls/plan.js';
import { findProperty } from '../classes/property.js';
import { libc } from '../ffi/libc.js';
import { openLibrary, prependLibraryPath } from '../ffi/library.js';
import { bytesAt, readPointer, readString, writePointer } from '../ffi/memory.js';
import { variadicAt } from '../ffi/variadic.js';
import { createToken, DROP_TOKEN } from '../lifetime/tokens.js';
import { libraryWith, repository } from '../metadata/repository.js';
import { requireNamespace } from '../namespace/require.js';
import { g_free } from '../native/glib.js';
import { g_object_unref } from '../native/gobject.js';
import { libglib, libgobject } from '../native/libraries.js';
import { setLogTap } from '../native/log-writer.js';
import { shared } from '../native/shared.js';
import { createTrampoline } from '../native/trampoline.js';
import { findType, takePointers, typeNode } from '../wrappers/gtype.js';
import { allHandles, refCountOf, watchHandles } from '../wrappers/handle.js';
import { handleOf } from '../wrappers/instance.js';

export const bridge = {
  allHandles,
  boundary,
  buildPlan,
  bytesAt,
  compileCall,
  createToken,
  createTrampoline,
  DROP_TOKEN,
  findProperty,
  findType,
  g_free,
  g_object_unref,
  handleOf,
  libc,
  libglib,
  libgobject,
  libraryWith,
  nativeAt,
  openLibrary,
  prependLibraryPath,
  readPointer,
  readString,
  refCountOf,
  repository,
  requireNamespace,
  setLogTap,
  settle,
  shared,
  takePointers,
  typeNode,
  variadicAt,
  watchHandles,
  writePointer,
};

export type Bridge = typeof bridge;
