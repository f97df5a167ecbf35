import { expect, it } from 'vitest';
import { compareEngines } from './compare.js';

const EVENTS = `base_init default_init class_init interface_init instance_init constructor constructed dispose finalize
  set_property get_property dispatch_properties_changed notify transform run chained accumulate hook stopping weak data
  freed`.split(/\s+/);

it('gives the same traces on the pure engine as on libgobject', () => {
  const counts = compareEngines(500, 1000);
  // Traces in which nothing happens would agree too.
  expect(EVENTS.filter((kind) => !(counts.get(kind) >= 20))).toEqual([]);
});
