import { describe, expect, test } from 'vitest';
import { compile, sampleGir } from './fixtures/sample.js';
import { parseGir, readTypelib } from './index.js';

describe.each([
  ['GIR', () => parseGir(sampleGir)],
  ['typelib', () => readTypelib(compile(sampleGir))],
])('the %s reader', (_, read) => {
  const sample = read();
  const printer = sample.find('Printer');
  const method = (name) => printer.functions.find((each) => each.name === name && each.introspectable);

  test('reads the header', () => {
    expect(sample).toMatchObject({
      name: 'Sample',
      version: '1.0',
      includes: [{ name: 'GObject', version: '2.0' }],
      sharedLibraries: ['libsample.so.1', 'libextra.so.2'],
      identifierPrefixes: ['Sample'],
    });
  });

  test('finds entries, however often it is asked', () => {
    const fresh = read();
    for (let i = 0; i < 20; i++) {
      for (const miss of ['Print', 'Printers', 'constructor', '']) {
        expect([fresh.find(miss), fresh.findByTypeName(miss), fresh.findByErrorDomain(miss)]).toEqual(Array(3));
      }
      expect(fresh.findByTypeName('SamplePrinter')).toBe(fresh.find('Printer'));
      expect(fresh.findByTypeName('SampleToken').kind).toBe('boxed');
      expect(fresh.findByErrorDomain('sample-failure').name).toBe('Failure');
    }
    expect(fresh.names()).toEqual(fresh.entries.map(({ name }) => name));
  });

  test('reads constants and enum values exactly', () => {
    const values = ['NEVER', 'LOWEST', 'RATIO', 'ENABLED', 'PRICE'].map((name) => sample.find(name).value);
    expect(values).toEqual([2n ** 64n - 1n, -128, 0.25, true, '5 € & a café']);
    expect(sample.find('Failure').members.map(({ value }) => value)).toEqual([-1, 3]);
    expect(sample.find('Sides').members[1]).toMatchObject({ value: 2 ** 31, cIdentifier: 'SAMPLE_SIDES_BACK' });
  });

  test('reads every annotation of a method, under the name that it shadows', () => {
    expect(method('print')).toMatchObject({
      symbol: 'sample_printer_print_full',
      role: 'method',
      throws: true,
      instance: { transfer: 'full' },
      returns: { transfer: 'container', nullable: true, type: { container: 'GList', element: { name: 'utf8' } } },
      parameters: [
        { nullable: true, type: { length: 1, zeroTerminated: false, element: { name: 'Page', pointer: false } } },
        { type: { name: 'uint64' } },
        { scope: 'notified', closure: 3, destroy: 4 },
        { skip: true, type: { name: 'pointer' } },
        { type: { namespace: 'GLib', name: 'DestroyNotify' } },
        { direction: 'out', optional: true, nullable: false, type: { name: 'int32', pointer: false } },
      ],
    });
    expect(method('get_trays')).toMatchObject({
      deprecated: true,
      getsProperty: 'trays',
      attributes: { 'sample.cost': 'low' },
      returns: { type: { zeroTerminated: true } },
    });
  });

  test('reads the parts of a class', () => {
    expect(printer).toMatchObject({
      parent: { namespace: 'GObject', name: 'Object' },
      interfaces: [{ namespace: 'Sample', name: 'Feeder' }],
      typeStruct: 'PrinterClass',
      properties: [{ constructOnly: true, type: { kind: 'hash', value: { name: 'int32' } } }, { getter: 'get_trays' }],
      signals: [{ name: 'jammed', when: 'last', detailed: true, parameters: [{ type: { kind: 'error' } }] }],
      vfuncs: [{ name: 'get_trays', invoker: 'get_trays' }],
    });
    expect(sample.find('PrinterClass').fields[1].type).toMatchObject({
      kind: 'callback',
      parameters: [{ name: 'self' }],
    });
  });
});
