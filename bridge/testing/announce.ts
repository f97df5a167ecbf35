// What the helpers use of the native engine. The main entry imports this file, which only collects references.
import { boundary } from '../calls/boundary.js';
import { compileCall } from '../calls/compile.js';
import { buildPlan } from '../calls/plan.js';
import { openLibrary, prependLibraryPath } from '../ffi/library.js';
import { readPointer, writePointer } from '../ffi/memory.js';
import { variadicAt } from '../ffi/variadic.js';
import { settle } from '../lifetime/settle.js';
import { createToken, DROP_TOKEN } from '../lifetime/tokens.js';
import { libraryWith, repository } from '../metadata.js';
import { requireNamespace } from '../namespace.js';
import { libglib, libgobject } from '../native/libraries.js';
import { allHandles, refCountOf } from '../objects/handle.js';
import { handleOf } from '../objects/instance.js';
import { findProperty } from '../objects/property.js';
import { findType, takePointers } from '../types/gtype.js';
import { announce } from './loaded.js';
import { setLogTap } from './log-writer.js';

const bridge = {
  allHandles,
  boundary,
  buildPlan,
  compileCall,
  createToken,
  DROP_TOKEN,
  findProperty,
  findType,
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
  takePointers,
  variadicAt,
  writePointer,
};

export type Bridge = typeof bridge;

announce(bridge);
