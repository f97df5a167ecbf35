import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import gi from 'gi-bridge';
import { afterAll, expect, test } from 'vitest';
import { buildFixture } from '../support/fixtures.js';
import { runScript } from '../support/run-node.js';
import { expectSameAsGjs } from './compare.js';

const cairo = gi.require('cairo');
const folder = mkdtempSync(join(tmpdir(), 'cairo-'));
afterAll(() => rmSync(folder, { recursive: true }));

const image = (width = 2, height = 1) => new cairo.ImageSurface(cairo.Format.ARGB32, width, height);
const context = () => new cairo.Context(image());

test('draws the same pixels as GJS', () => expectSameAsGjs('cairo.js', { args: [folder] }));

test('pixels can be read and written', () => {
  const surface = image();
  surface.setData(Uint8Array.of(255, 0, 0, 255, 0, 0, 0, 0));
  const cr = new cairo.Context(surface);
  cr.setSourceRGB(1, 0, 0);
  cr.rectangle(1, 0, 1, 1);
  cr.fill();
  expect([...new Uint32Array(surface.getData().buffer)]).toEqual([0xff0000ff, 0xffff0000]);
});

test('matrices are arrays of six numbers', () => {
  const cr = context();
  cr.setMatrix([2, 0, 0, 2, 0, 0]);
  cr.transform([1, 0, 0, 1, 3, 4]);
  expect(cr.getMatrix()).toEqual([2, 0, 0, 2, 6, 8]);
});

test('a path outlives its context', () => {
  const [first, second] = [context(), context()];
  first.rectangle(1, 2, 3, 4);
  const path = first.copyPathFlat();
  first.$dispose();
  second.appendPath(path);
  expect(second.pathExtents()).toEqual([1, 2, 4, 6]);
});

test('finish() completes a file', () => {
  const surface = new cairo.PDFSurface(join(folder, 'done.pdf'), 10, 10);
  new cairo.Context(surface).paint();
  surface.finish();
  expect(readFileSync(join(folder, 'done.pdf'), 'latin1')).toMatch(/^%PDF.*%%EOF\n$/s);
});

test('the first surface that C returns has the class of its kind', async () => {
  buildFixture('Regress');
  const { stdout, stderr } = await runScript(
    `console.log(gi.require('Regress').test_cairo_surface_full_return().getWidth())`,
  );
  expect(stdout, stderr).toBe('10\n');
});

function after(object, method) {
  object[method]();
  return object;
}

test.each([
  [() => context().restore(), 'cairo.Context.restore(): cairo error: cairo_restore() without matching cairo_save()'],
  [() => context().popGroup(), 'cairo error'],
  [() => context().scale(0, 0), 'invalid matrix'],
  [() => context().setDash([-1], 0), 'invalid value for a dash'],
  [() => context().moveTo(1), "argument 'y' is missing"],
  [() => context().lineTo('1', 2), "argument 'x': expected a number"],
  [() => context().setLineCap(9), '9 is not a value of cairo.LineCap'],
  [() => context().setSource(image()), 'expected cairo.Pattern'],
  [() => context().setMatrix([1]), 'expected 6 elements'],
  [() => after(context(), '$dispose').paint(), 'has been released'],
  [() => new cairo.Context(null), 'expected cairo.Surface, got null'],
  [() => new cairo.Context(after(image(), 'finish')), 'has been finished'],
  [() => after(image(), 'finish').setData(new Uint8Array(8)), 'has been finished'],
  [() => after(image(), 'finish').getData(), 'has been finished'],
  [() => new cairo.Surface(), 'cannot be created with new'],
  [() => image(-1, 1), 'invalid value'],
  [() => image().setDeviceScale(0, 1), 'other than 0'],
  [() => image().setData(new Uint8Array(9)), 'expected 8 bytes, got 9'],
  [() => image().writeToPNG(join(folder, 'missing/a.png')), 'error while writing'],
  [() => cairo.ImageSurface.createFromPNG(join(folder, 'missing.png')), 'file not found'],
  [() => new cairo.Region().getRectangle(0), 'there is no rectangle 0'],
])('%s throws', (mistake, message) => expect(mistake).toThrow(message));
