import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MetadataError } from './errors.js';
import { compile, sampleGir, snapshot } from './fixtures/sample.js';
import { parseGir, Repository, readTypelib, writeGir } from './index.js';
import { layoutOf } from './layout.js';

const seconds = Number(process.env.FUZZ_SECONDS ?? 0);
const seed = Number(process.env.FUZZ_SEED ?? 1);
const budget = seconds > 0 ? { numRuns: 1e9, interruptAfterTimeLimit: seconds * 1000 } : { numRuns: 500 };
const timeout = (seconds + 600) * 1000;

const system = new Repository();
system.require('GObject', '2.0');
const installed = system.available().find(({ name }) => name === 'GModule');

// Uniform, since fast-check's integers favour small values and so the start of the file.
const position = fc.noBias(fc.nat());
const edits = (edit) => fc.array(edit, { minLength: 1, maxLength: 4 });

/**
 * Reading all of a file gives a model or an error that names it, with little work. Returns the model, if any.
 * The work is counted in processor time, since a busy machine can hold up any one file for seconds.
 */
function readAll(read) {
  const start = process.cpuUsage();
  try {
    const namespace = read();
    snapshot(namespace);
    for (const name of namespace.names()) expect(namespace.find(name)).toBeDefined();
    namespace.findByTypeName('Absent');
    namespace.findByErrorDomain('absent');
    const repository = {
      loaded: (name) => (name === namespace.name ? namespace : system.loaded(name)),
      available: () => [],
    };
    for (const entry of namespace.entries) if ('fields' in entry) layoutOf(repository, entry);
    return namespace;
  } catch (error) {
    if (!(error instanceof MetadataError && error.message.startsWith('mutant:'))) throw error;
    return undefined;
  } finally {
    expect(process.cpuUsage(start).user / 1e6).toBeLessThan(5);
  }
}

function fuzz(mutants, read) {
  const outcomes = { models: 0, errors: 0 };
  const check = (mutant) => {
    outcomes[read(mutant) ? 'models' : 'errors']++;
  };
  fc.assert(fc.property(mutants, check), { seed, ...budget });
  if (seconds > 0) console.log(outcomes);
  expect(Math.min(outcomes.models, outcomes.errors)).toBeGreaterThan(10);
}

test('a mutated typelib gives a model or a clear error', { timeout }, () => {
  const originals = [compile(sampleGir), readFileSync(installed.typelib)];
  const value = fc.oneof(fc.nat(255), fc.nat(4000), fc.integer(), fc.constantFrom(0, -1));
  fuzz(fc.tuple(fc.nat(1), edits(fc.tuple(position, fc.constantFrom(1, 2, 4), value))), ([original, changes]) => {
    const bytes = Buffer.from(originals[original]);
    for (const [at, width, written] of changes) {
      bytes.writeUIntLE((written >>> 0) % 256 ** width, (at % Math.floor(bytes.length / width)) * width, width);
    }
    return readAll(() => readTypelib(bytes, { source: 'mutant' }));
  });
});

test('a mutated GIR gives a model or a clear error', { timeout }, () => {
  const hostile = fc.constantFrom(
    ...['', '<', '>', '/', '"', "'", '&', '\0', '\xff', '<!--', '<![CDATA[', ']]>', '<?', '&#x110000;', '-1', '1e99'],
    ...['99999999999', '__proto__', 'constructor', '<!DOCTYPE a [', '<!ENTITY a "b">', '<union>', 'xmlns', 'Page'],
  );
  // Whole lines and whole values keep the XML well-formed more often, and so reach the GIR reader behind it.
  const splitters = [/(?<=\n)/, /((?<==")[^"]*)/, /\b/];
  const edit = fc.tuple(fc.nat(2), position, fc.oneof(position, hostile));
  fuzz(edits(edit), (changes) => {
    let text = Buffer.from(sampleGir).toString('latin1');
    for (const [splitter, at, replacement] of changes) {
      const pieces = text.split(splitters[splitter]);
      const index = (n) => (splitter === 1 ? (n % pieces.length) | 1 : n % pieces.length);
      pieces[index(at)] = typeof replacement === 'string' ? replacement : pieces[index(replacement)];
      text = pieces.join('');
    }
    const namespace = readAll(() => parseGir(Buffer.from(text, 'latin1'), { source: 'mutant' }));
    if (namespace) expect(parseGir(writeGir(namespace)).names()).toEqual(namespace.names());
    return namespace;
  });
});
