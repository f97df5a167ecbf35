// Reads the hand-written declarations in overrides/, which describe bridge/overrides/.
//
// They are ordinary TypeScript, but the compiler has no API to read them with. So they are split by their
// indentation, which the formatter keeps regular. For a type of the metadata, `interface Name` adds or replaces
// members, and in `namespace Name`, `interface Statics` and `interface ConstructorProps` do so for its constructor.
// Any other statement is copied, in place of the entry of that name.
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { NamespaceId, RegisteredType } from '../model.js';
import { fs } from '../require.js';
import type { Context } from './context.js';
import type { Member } from './members.js';

/** A statement or a member, without its indentation. */
interface Chunk {
  readonly comment: string;
  readonly code: string;
}

export interface TypeOverride {
  /** With their angle brackets. */
  typeParameters?: string;
  readonly members: Member[];
  readonly statics: Member[];
  readonly constructors: string[];
  readonly constructProperties: string[];
}

export interface NamespaceOverride {
  readonly types: Map<string, TypeOverride>;
  /** By the name that they declare. */
  readonly statements: Map<string, string[]>;
}

/** The build bundles the code, so these are found from the root of the package. */
export const packageFile = (...path: string[]): string =>
  join(dirname(createRequire(import.meta.url).resolve('gi-bridge/package.json')), ...path);

export const overrideFile = (name: string): string => packageFile('gir/declarations/overrides', name);

const emptyOverride = (): TypeOverride => ({ members: [], statics: [], constructors: [], constructProperties: [] });

function split(text: string): Chunk[] {
  const chunks = text
    .replace(/^ *\/\/.*\n/gm, '')
    .matchAll(/^(\/\*\*[\s\S]*?\*\/\n)?([\w$'[].*(?:\n[ )}\]>].*|\n(?=\n ))*)/gm);
  return [...chunks].map(([, comment = '', code = '']) => ({ comment, code }));
}

const bodyOf = ({ code }: Chunk): Chunk[] => split(code.split('\n').slice(1, -1).join('\n').replace(/^ {2}/gm, ''));

function addMember(context: Context, members: Member[], { comment, code }: Chunk): void {
  const [, readonly, written = '', rest = ''] =
    /^(readonly )?('[^']+'|\[[\w.]+\]|[\w$]+)([(<:][\s\S]*);$/.exec(code) ?? [];
  if (!written) throw new Error(`An override declares a member in a form that is not supported: ${code}`);
  const bare = written.replaceAll("'", '');
  if (rest.startsWith(':')) {
    const type = rest.slice(1).trim();
    members.push({ kind: 'datum', name: bare, comment, read: type, write: readonly ? undefined : type });
    return;
  }
  const name = context.spell(bare);
  const last = members.at(-1);
  const earlier = last?.kind === 'method' && last.name === name ? last.overloads : [];
  if (earlier.some(({ call }) => call === rest)) return;
  members.splice(members.length - (earlier.length ? 1 : 0), 1, {
    kind: 'method',
    name,
    overloads: [...earlier, { comment, call: rest }],
  });
}

function extend(context: Context, type: TypeOverride, statement: Chunk): void {
  type.typeParameters ??= /^interface \w+(<.*>) \{/.exec(statement.code)?.[1];
  for (const part of bodyOf(statement)) {
    if (statement.code.startsWith('interface')) addMember(context, type.members, part);
    else {
      for (const member of bodyOf(part)) {
        if (part.code.startsWith('interface ConstructorProps'))
          type.constructProperties.push(member.comment + member.code);
        else if (member.code.startsWith('new ')) type.constructors.push(member.comment + member.code);
        else addMember(context, type.statics, member);
      }
    }
  }
}

function read(context: Context, { name: namespace, version }: NamespaceId): NamespaceOverride {
  const result: NamespaceOverride = { types: new Map(), statements: new Map() };
  const folder = overrideFile(`${namespace}-${version}`);
  const files = fs.existsSync(folder) ? fs.readdirSync(folder).sort() : [];
  const chunks = files.flatMap((file) =>
    split(fs.readFileSync(join(folder, file), 'utf8').replaceAll('\r', '')).flatMap(bodyOf),
  );
  const replaced = new Set(chunks.flatMap(({ code }) => /^(?:class|const) (\w+)/.exec(code)?.[1] ?? []));
  for (const chunk of chunks) {
    const [, keyword, written = ''] = /^(\w+) ([\w$]+)/.exec(chunk.code) ?? [];
    const entry = replaced.has(written) ? undefined : context.find({ namespace, name: written });
    if (entry && 'functions' in entry) {
      const type = result.types.get(written) ?? emptyOverride();
      result.types.set(written, type);
      extend(context, type, chunk);
    } else {
      const name = keyword === 'function' ? context.spell(written) : written;
      // Methods of a type that exists only here.
      const code = chunk.code
        .replace(written, name)
        .replace(/(?<=^ {2}(?:static )?)\w+(?=[(<])/gm, (each) =>
          keyword === 'function' ? each : context.spell(each),
        );
      result.statements.set(name, [...(result.statements.get(name) ?? []), `${chunk.comment}export ${code}`]);
    }
  }
  return result;
}

const cache = new WeakMap<Context, Map<string, NamespaceOverride>>();

export function namespaceOverrideOf(context: Context, name: string): NamespaceOverride {
  const known = cache.get(context) ?? new Map<string, NamespaceOverride>();
  cache.set(context, known);
  if (!known.has(name)) known.set(name, read(context, context.namespace(name)));
  return known.get(name) as NamespaceOverride;
}

export const overrideOf = (context: Context, { namespace, name }: RegisteredType): TypeOverride =>
  namespaceOverrideOf(context, namespace).types.get(name) ?? emptyOverride();
