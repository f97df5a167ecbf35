import { parseArgs } from 'node:util';
import { type CallableSummary, type Summary, summarise } from '../gir/describe.js';
import type { Namespace } from '../gir/model.js';
import { Repository } from '../gir/repository.js';
import { UsageError } from './command.js';

export const usage = `Usage: gi-bridge inspect [Namespace[-Version][.Name]] [--json]

  gi-bridge inspect                  lists the installed namespaces
  gi-bridge inspect Gio              lists what a namespace holds
  gi-bridge inspect Gtk-4.0.Button   shows a type's ancestry, methods, properties and signals`;

function signature({ name, parameters, returns, throws }: CallableSummary): string {
  const list = parameters.map(
    (each) => `${each.direction === 'in' ? '' : `${each.direction} `}${each.name}: ${each.type}`,
  );
  return `${name}(${list.join(', ')})${returns === 'void' ? '' : `: ${returns}`}${throws ? ' throws' : ''}`;
}

const section = (title: string, lines: readonly string[] = []): string[] =>
  lines.length ? ['', title, ...lines.map((line) => `  ${line}`)] : [];

function formatSummary(summary: Summary): string[] {
  return [
    `${summary.kind} ${summary.name}${summary.typeName ? ` (${summary.typeName})` : ''}`,
    ...(summary.signature ? [`  ${signature(summary.signature)}`] : []),
    ...(summary.value === undefined ? [] : [`  ${JSON.stringify(summary.value)}`]),
    ...section('Ancestors', summary.ancestors),
    ...section('Interfaces', summary.interfaces),
    ...section('Prerequisites', summary.prerequisites),
    ...section(
      'Members',
      summary.members?.map(({ name, value }) => `${name} = ${value}`),
    ),
    ...section(
      'Fields',
      summary.fields?.map(({ name, type }) => `${name}: ${type}`),
    ),
    ...section('Constructors', summary.constructors?.map(signature)),
    ...section('Functions', summary.functions?.map(signature)),
    ...section('Methods', summary.methods?.map(signature)),
    ...section(
      'Properties',
      summary.properties?.map(({ name, type, flags }) => `${name}: ${type} (${flags.join(', ')})`),
    ),
    ...section('Signals', summary.signals?.map(signature)),
    ...section('Virtual methods', summary.vfuncs?.map(signature)),
  ];
}

function listNamespace({ name, version, source, entries }: Namespace): [unknown, string[]] {
  const usable = entries.filter((entry) => entry.introspectable).map(({ name, kind }) => ({ name, kind }));
  const kinds = [...new Set(usable.map(({ kind }) => kind))].sort();
  const namesOf = (kind: string): string[] => usable.flatMap((entry) => (entry.kind === kind ? entry.name : []));
  return [
    { name, version, source, entries: usable },
    [`${name}-${version} (${source})`, ...kinds.flatMap((kind) => section(kind, namesOf(kind)))],
  ];
}

/** The result as data and as text. */
function inspect(target: string | undefined): [unknown, string[]] {
  const repository = new Repository();
  if (target === undefined) {
    const available = repository.available();
    return [available, available.map(({ name, version }) => `${name}-${version}`)];
  }
  const [, name, version, member] = /^(\w+)(?:-(\d+(?:\.\d+)*))?(?:\.(\w+))?$/.exec(target) ?? [];
  if (!name) throw new UsageError(`'${target}' is not of the form Namespace[-Version][.Name]`);
  const namespace = repository.require(name, version);
  if (member === undefined) return listNamespace(namespace);
  const entry = namespace.find(member);
  if (!entry) {
    const similar = namespace.names().filter((each) => each.toLowerCase().includes(member.toLowerCase()));
    const hint = similar.length
      ? `Similar names: ${similar.slice(0, 5).join(', ')}`
      : `gi-bridge inspect ${name} lists what it has`;
    throw new Error(`${name}-${namespace.version} has no '${member}'. ${hint}`);
  }
  const summary = summarise(repository, namespace, entry);
  return [summary, formatSummary(summary)];
}

export function run(args: string[]): void {
  const { values, positionals } = parseArgs({ args, allowPositionals: true, options: { json: { type: 'boolean' } } });
  if (positionals.length > 1) throw new UsageError('inspect takes one name');
  const [data, lines] = inspect(positionals[0]);
  console.log(values.json ? JSON.stringify(data, null, 2) : lines.join('\n'));
}
