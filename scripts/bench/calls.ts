// The eight operations and the mixed workload, on every binding.
import type { Callable, ClassInfo } from '../../gir/model.js';
import { Repository } from '../../gir/repository.js';
import { measure, type Peer, startBindings, startC } from './peers.js';

const ROUNDS = 21;
const BATCH = 5000;
const BATCHES = 10;
const WARM_UP_ROUNDS = 2;

const OPERATIONS = {
  method: 'method call',
  string: 'string in and out',
  read: 'property read',
  write: 'property write',
  signal: 'signal, one handler',
  construct: 'construct',
  known: 'known object returned',
  array: 'out array',
};

type Row = Record<string, number>;

/** Nanoseconds per operation. */
async function timeEach(peers: readonly Peer[], name: string, batch: number, operationsEach = 1): Promise<Row> {
  const time = async (peer: Peer) => (await peer.ask(name, batch, BATCHES)) / (batch * BATCHES * operationsEach);
  await measure(peers, WARM_UP_ROUNDS, time);
  return measure(peers, ROUNDS, time);
}

export async function benchCalls(only?: readonly string[]): Promise<void> {
  const peers = [...startBindings(), startC()];
  const rows: Record<string, Row> = {};
  for (const [name, label] of Object.entries(OPERATIONS)) {
    if (!only?.length || only.includes(name)) rows[label] = await timeEach(peers, name, BATCH);
  }
  for (const peer of peers) peer.stop();
  console.table(rows);
  const ratios = Object.values(rows).map((row) => row['fastest peer / ours'] ?? Number.NaN);
  console.log(
    `Geometric mean: ${(ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length)).toFixed(2)}`,
  );
}

const WIDGETS =
  `Adjustment AspectFrame Box Button Calendar CheckButton DrawingArea DropDown Entry Expander FlowBox Frame Grid
  HeaderBar IconView Image Label LevelBar ListBox MenuButton Notebook Paned Picture ProgressBar Revealer Scale ScrolledWindow
  SearchBar SpinButton Stack Switch TextView TreeView TreeViewColumn Window`.split(/\s+/);

/** Each getter of a class whose result its setter takes back: numbers, booleans, enums, strings and objects. */
function accessorPairs({ functions, properties }: ClassInfo): [string, string][] {
  const sameType = (getter: Callable, setter: Callable): boolean => {
    const [returned, taken] = [getter.returns, setter.parameters[0]];
    const named = 'name' in returned.type && taken && 'name' in taken.type && returned.type.name === taken.type.name;
    // PyGObject cannot take back the empty character.
    return (
      Boolean(named) &&
      !('name' in returned.type && returned.type.name === 'unichar') &&
      !returned.nullable &&
      getter.parameters.length === 0 &&
      setter.parameters.length === 1
    );
  };
  return properties.flatMap(({ name }): [string, string][] => {
    const [getter, setter] = ['get', 'set'].map((verb) =>
      functions.find((each) => each.name === `${verb}_${name.replaceAll('-', '_')}`),
    );
    return getter && setter && sameType(getter, setter) ? [[getter.name, setter.name]] : [];
  });
}

export async function benchMixed(): Promise<void> {
  const gtk = new Repository().require('Gtk', '4.0');
  const classes = Object.fromEntries(WIDGETS.map((name) => [name, accessorPairs(gtk.find(name) as ClassInfo)]));
  const calls = 2 * Object.values(classes).flat().length;
  const peers = startBindings();
  for (const peer of peers) await peer.ask('prepareMixed', classes);
  console.table({ [`${calls} functions of ${WIDGETS.length} Gtk classes`]: await timeEach(peers, 'mixed', 50, calls) });
  for (const peer of peers) peer.stop();
}
