import { describe } from 'vitest';
import { GObject } from '../index.js';
import { suites } from './suites.js';

for (const [name, suite] of Object.entries(suites)) describe(name, () => suite(GObject, 'pure'));
