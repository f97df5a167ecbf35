import gi from 'gi-bridge';
import { describe } from 'vitest';
import { suites } from '../../runtime/conformance/suites.js';

for (const [name, suite] of Object.entries(suites)) describe(name, () => suite(gi.require('GObject'), 'native'));
