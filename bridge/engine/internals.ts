// What the test kit uses of the native engine, as references only, so that neither has to load the other.

import { boundary } from '../base/boundary.js';
import { settle } from '../base/settle.js';
import { compileCall } from '../calls/compile.js';
import { buildPlan } from '../calls/plan.js';
import { findProperty } from '../classes/property.js';
import { openLibrary, prependLibraryPath } from '../ffi/library.js';
import { readPointer, writePointer } from '../ffi/memory.js';
import { variadicAt } from '../ffi/variadic.js';
import { createToken, DROP_TOKEN } from '../lifetime/tokens.js';
import { libraryWith, repository } from '../metadata/repository.js';
import { requireNamespace } from '../namespace/require.js';
import { g_free } from '../native/glib.js';
import { g_object_unref } from '../native/gobject.js';
import { libglib, libgobject } from '../native/libraries.js';
import { setLogTap } from '../native/log-writer.js';
import { shared } from '../native/shared.js';
import { findType, takePointers, typeNode } from '../wrappers/gtype.js';
import { allHandles, refCountOf } from '../wrappers/handle.js';
import { handleOf } from '../wrappers/instance.js';
import { announce } from './loaded.js';

const bridge = {
  allHandles,
  boundary,
  buildPlan,
  compileCall,
  createToken,
  DROP_TOKEN,
  findProperty,
  findType,
  g_free,
  g_object_unref,
  handleOf,
  libglib,
  libgobject,
  libraryWith,
  openLibrary,
  prependLibraryPath,
  readPointer,
  refCountOf,
  repository,
  requireNamespace,
  setLogTap,
  settle,
  shared,
  takePointers,
  typeNode,
  variadicAt,
  writePointer,
};

export type Bridge = typeof bridge;

announce(bridge);
