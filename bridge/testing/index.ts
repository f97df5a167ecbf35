// Importing this loads neither vitest nor GLib.
export { type Check, type CheckOptions, checkType, type Finding } from './check-type.js';
export { collect } from './collect.js';
export { type DeclaredFunction, declareFunction } from './declare.js';
export type { LeakOptions } from './leak-options.js';
export { findLeaks, type Leak } from './leaks.js';
export { captureLogs, type LogLevel, type LogRecord } from './logs.js';
export { type GObjectMatchers, matchers } from './matchers.js';
export { giBridge, type PluginOptions } from './plugin.js';
export { type Emission, type Recording, recordSignals, type WaitOptions, waitForSignal } from './signals.js';
export { refCount } from './subject.js';
export { typed } from './varargs.js';
