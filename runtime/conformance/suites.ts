import { suite as classes } from './classes.suite.js';
import { suite as closures } from './closures.suite.js';
import { suite as objects } from './objects.suite.js';
import { suite as properties } from './properties.suite.js';
import { suite as signals } from './signals.suite.js';
import { suite as types } from './types.suite.js';
import { suite as values } from './values.suite.js';

/** Each takes an engine's `GObject` namespace and name, and declares its tests. Run each once per engine and process. */
export const suites = { types, values, objects, properties, closures, signals, classes };
