// Older scanners leave static virtual methods out, so the test adds this one to the GIR as GLib 2.84's scanner does.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import gi from 'gi-bridge';
import { afterAll, expect, it } from 'vitest';
import { FIXTURES } from '../support/build-library.js';
import { buildFixture } from '../support/fixtures.js';

const INT = '<type name="gint" c:type="gint"/>';
const CORNERS = `<virtual-method name="corners" glib:static="1">
  <return-value transfer-ownership="none">${INT}</return-value>
  <parameters><parameter name="count" transfer-ownership="none">${INT}</parameter></parameters>
</virtual-method>`;

buildFixture('StaticSlots');
const folder = mkdtempSync(join(tmpdir(), 'static-slots-'));
afterAll(() => rmSync(folder, { recursive: true }));
const scanned = readFileSync(join(FIXTURES, 'StaticSlots-1.0.gir'), 'utf8');
const gir = scanned.replace(/<virtual-method.*?<\/virtual-method>/s, '').replace('</class>', `${CORNERS}</class>`);
writeFileSync(join(folder, 'StaticSlots-1.0.gir'), gir);
gi.prependSearchPath(folder);
gi.prependLibraryPath(FIXTURES);
const GObject = gi.require('GObject');
const { Shape, corners_of } = gi.require('StaticSlots');

it('overrides a static virtual method for each class, and chains up', () => {
  class Square extends Shape {
    static extra = 1;
    static vfunc_corners(count) {
      // biome-ignore lint/complexity/noThisInStatic: both are under test
      return super.vfunc_corners(count) + this.extra * count;
    }
  }
  class Circle extends Shape {
    static vfunc_corners = () => 0;
  }
  class Tile extends Square {}
  for (const each of [Square, Circle, Tile]) GObject.registerClass(each);
  expect([Shape, Square, Circle, Tile].map((each) => corners_of(each, 2))).toEqual([6, 8, 0, 8]);
  expect([Shape.vfunc_corners(1), Shape.prototype.vfunc_corners]).toEqual([3, undefined]);
});
