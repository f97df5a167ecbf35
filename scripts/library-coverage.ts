// Runs the tests of GNOME's two conformance libraries, and counts the functions that they called.
// It fails if a function is neither called nor listed here with a reason. Usage: npm run coverage:libraries
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Repository } from '../gir/repository.js';

const NOT_DEFINED = 'the header declares it, but the library does not define it';

const EXCEPTIONS: Readonly<Record<string, string>> = {
  regress_introspectable_via_alias: 'it takes a GPtrArray with no element type, which no function of the library makes',
  regress_test_array_struct_out_caller_alloc:
    'the metadata marks the capacity of its buffer as an out parameter, which it is not',
  regress_test_obj_name_conflict: 'a property of the same name hides it, as in GJS',
  gi_marshalling_tests_object_method_variant_array_in: NOT_DEFINED,
  gi_marshalling_tests_object_method_int8_arg_and_out_callee:
    'its out parameter is a pointer to an unknown number of bytes',
  gi_marshalling_tests_gvalue_flat_array_round_trip: 'it takes structs by value, which the bridge refuses',
  gi_marshalling_tests_ghashtable_utf8_container_in: NOT_DEFINED,
  gi_marshalling_tests_ghashtable_utf8_full_in: NOT_DEFINED,
  gi_marshalling_tests_utf8_full_in: NOT_DEFINED,
  gi_marshalling_tests_object_full_in: NOT_DEFINED,
};

const log = resolve('build/called-functions.txt');
writeFileSync(log, '');
execFileSync('node_modules/.bin/vitest', ['run', 'native-tests/marshalling', 'native-tests/subclass'], {
  env: { ...process.env, RECORD_CALLS: log },
  stdio: 'inherit',
});
const called = new Set(readFileSync(log, 'utf8').split('\n'));

const repository = new Repository();
repository.prependSearchPath('build/fixtures');
for (const name of ['GIMarshallingTests', 'Regress']) {
  const functions = repository
    .require(name)
    .entries.flatMap((entry) => (entry.kind === 'function' ? entry : 'functions' in entry ? entry.functions : []));
  const symbols = [...new Set(functions.map(({ symbol }) => symbol))];
  const missed = symbols.filter((symbol) => !called.has(symbol));
  const share = (100 * (1 - missed.length / symbols.length)).toFixed(1);
  console.log(`${name}: ${symbols.length - missed.length} of ${symbols.length} functions exercised (${share}%)`);
  for (const symbol of missed) console.log(`  ${symbol}: ${EXCEPTIONS[symbol] ?? 'NO TEST'}`);
  if (missed.some((symbol) => !EXCEPTIONS[symbol])) process.exitCode = 1;
}
