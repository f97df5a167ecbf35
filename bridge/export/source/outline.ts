// What only a module's source says of its definitions: their comments, and the literals that fields start with.
import { parse } from '@babel/parser';
import type * as t from '@babel/types';
import { snakeCase } from '../../../runtime/definition/names.js';
import { type Comment, parseComment } from './comments.js';

/** A value, or the keys of the enum members that make one up. */
export type Literal = string | number | bigint | boolean | readonly string[];

export interface Declared {
  readonly comment?: Comment;
  readonly literal?: Literal;
  /** For a number: whether it is written with a point. */
  readonly fractional?: boolean;
  readonly isConstant?: boolean;
  readonly parameters?: readonly string[];
  readonly returnsPromise?: boolean;
  /** By `memberKey`. */
  readonly members: Map<string, Declared>;
}

export type MemberKind = 'field' | 'method' | 'static';

export const memberKey = (kind: MemberKind, name: string): string => `${kind} ${snakeCase(name)}`;

export interface Outline {
  /** By the name that a definition gives: a GType's, an error domain's or a function's in C. */
  readonly defined: Map<string, Declared>;
  /** By name in JavaScript. */
  readonly named: Map<string, Declared>;
}

const isNode = (value: unknown): value is t.Node => typeof (value as t.Node | null)?.type === 'string';

function bare(node: t.Node | null | undefined): t.Node | undefined {
  const isWrapped = node && /^(TS(As|Satisfies|NonNull)|Parenthesized)Expression$/.test(node.type);
  return isWrapped ? bare((node as t.TSAsExpression).expression) : (node ?? undefined);
}

function nameOf(node: t.Node | null | undefined): string | undefined {
  if (node?.type === 'AssignmentPattern') return nameOf(node.left);
  if (node?.type === 'MemberExpression') return nameOf(node.property);
  return node?.type === 'Identifier' ? node.name : node?.type === 'StringLiteral' ? node.value : undefined;
}

const entriesOf = (node: t.Node | undefined): t.ObjectProperty[] =>
  node?.type === 'ObjectExpression' ? node.properties.filter((each) => each.type === 'ObjectProperty') : [];

const optionOf = (node: t.Node | undefined, key: string): t.Node | undefined =>
  bare(entriesOf(node).find((each) => nameOf(each.key) === key)?.value);

const decoratorCalls = (node: t.Node): t.CallExpression[] =>
  ((node as t.Class).decorators ?? []).flatMap(({ expression }) =>
    expression.type === 'CallExpression' ? expression : [],
  );

class Reader {
  /** By the position of the code that follows each. */
  readonly #comments = new Map<number, string>();
  /** What the file declares, by name. */
  readonly #bindings = new Map<string, Declared>();

  constructor(
    private readonly source: string,
    private readonly outline: Outline,
    file: t.File,
  ) {
    const gap = /(?:\s|\/\/.*)*/y;
    for (const { type, value, end = 0 } of file.comments ?? []) {
      gap.lastIndex = end;
      if (type === 'CommentBlock' && value.startsWith('*') && gap.test(source))
        this.#comments.set(gap.lastIndex, value);
    }
    this.#visit(file.program, []);
  }

  /** It may stand before the node, before what `around` it begins with it, or after its decorators. */
  #comment(node: t.Node, around: readonly t.Node[] = []): Comment | undefined {
    const decorators = (node as t.Class).decorators ?? [];
    const ends = decorators.map(
      ({ end }) => (end ?? 0) + (/^\s*(\/\*[\s\S]*?\*\/\s*)?/.exec(this.source.slice(end ?? 0))?.[0].length ?? 0),
    );
    const starts = [
      ...[node, ...decorators, ...around.filter(({ type }) => type !== 'Program')].map(({ start }) => start ?? 0),
      ...ends,
    ];
    const text = starts.map((start) => this.#comments.get(start)).find(Boolean);
    return text === undefined ? undefined : parseComment(text);
  }

  #literal(given: t.Node | null | undefined): Literal | undefined {
    const node = bare(given);
    switch (node?.type) {
      case 'StringLiteral':
      case 'NumericLiteral':
      case 'BooleanLiteral':
        return node.value;
      case 'BigIntLiteral':
        return BigInt(node.value);
      case 'TemplateLiteral':
        return node.expressions.length === 0 ? node.quasis[0]?.value.cooked : undefined;
      case 'UnaryExpression': {
        const value = this.#literal(node.argument);
        return node.operator === '-' && (typeof value === 'number' || typeof value === 'bigint') ? -value : undefined;
      }
      case 'Identifier': {
        const declared = this.#bindings.get(node.name);
        return declared?.isConstant ? declared.literal : undefined;
      }
      case 'MemberExpression':
        return node.property.type === 'Identifier' && !node.computed ? [node.property.name] : undefined;
      case 'BinaryExpression': {
        const [left, right] = [this.#literal(node.left), this.#literal(node.right)];
        return node.operator === '|' && Array.isArray(left) && Array.isArray(right) ? [...left, ...right] : undefined;
      }
      default:
        return undefined;
    }
  }

  #declared(comment: Comment | undefined, given: t.Node | null | undefined): Declared {
    const node = bare(given);
    const { params, returnType } = (node ?? {}) as Partial<t.FunctionExpression>;
    const textOf = (each: t.Node | null | undefined) => this.source.slice(each?.start ?? 0, each?.end ?? 0);
    const members = node?.type === 'TSEnumDeclaration' ? node.members : entriesOf(node);
    return {
      comment,
      literal: this.#literal(node),
      fractional: /^-?\d*\.\d*$/.test(textOf(node)),
      parameters: params?.map((each) => nameOf(each) ?? '').filter((name) => name !== 'this'),
      returnsPromise: /^:\s*Promise(Like)?</.test(textOf(returnType)),
      members: new Map(
        members.map((each) => [
          memberKey('field', nameOf('key' in each ? each.key : each.id) ?? ''),
          { comment: this.#comment(each), members: new Map() },
        ]),
      ),
    };
  }

  #class(node: t.Class, around: readonly t.Node[], info: t.Node | undefined): Declared {
    const declared = this.#declared(this.#comment(node, around), undefined);
    const add = (key: string, member: Declared): void => {
      const known = declared.members.get(key);
      declared.members.set(key, known ? { ...member, comment: known.comment ?? member.comment } : member);
    };
    for (const [option, kind] of [
      ['Properties', 'field'],
      ['Signals', 'method'],
      ['Methods', 'method'],
    ] as const) {
      for (const [key, member] of this.#declared(undefined, optionOf(info, option)).members)
        add(key.replace('field', kind), member);
    }
    for (const member of node.body.body) {
      if (!('key' in member) || member.key.type === 'PrivateName') continue;
      const isMethod = 'kind' in member && member.kind === 'method';
      const kind = member.static ? 'static' : isMethod ? 'method' : 'field';
      const found = this.#declared(this.#comment(member), 'value' in member ? member.value : member);
      const renamed = decoratorCalls(member).map((call) => nameOf(optionOf(call.arguments.at(-1), 'name')));
      for (const name of [nameOf(member.key)?.replace(/^vfunc_/, ''), ...renamed])
        if (name) add(memberKey(kind, name), found);
    }
    const typeName = [...decoratorCalls(node).map((call) => call.arguments[0]), optionOf(info, 'GTypeName')]
      .map((each) => this.#literal(each))
      .find((each) => typeof each === 'string');
    if (typeName) this.outline.defined.set(typeName, declared);
    return declared;
  }

  /** `registerEnum('Name', members)` and its like, whose last arguments may be declared elsewhere. */
  #call({ callee, arguments: args }: t.CallExpression, comment: Comment | undefined): void {
    const name = this.#literal(args[0]);
    const kind = /^(register(Enum|Flags)|define(ErrorDomain|Function))$/.exec(nameOf(callee) ?? '');
    if (!kind || typeof name !== 'string') return;
    const subject = bare(args[kind[0] === 'defineFunction' ? 2 : 1]);
    const declared = this.#bindings.get(nameOf(subject) ?? '') ?? this.#declared(undefined, subject);
    this.outline.defined.set(name, { ...declared, comment: comment ?? declared.comment });
  }

  #bind(name: string | undefined, declared: Declared): void {
    if (!name) return;
    this.#bindings.set(name, declared);
    this.outline.named.set(name, declared);
  }

  /** `around` are the enclosing nodes of the same statement, innermost first. */
  #visit(node: t.Node, around: readonly t.Node[]): void {
    const [parent] = around;
    const comment = () => this.#comment(node, around);
    if (node.type === 'ClassDeclaration' || node.type === 'ClassExpression') {
      const declared = this.#class(node, around, parent?.type === 'CallExpression' ? parent.arguments[0] : undefined);
      this.#bind(node.id?.name ?? nameOf(around.find((each) => each.type === 'VariableDeclarator')?.id), declared);
    } else if (node.type === 'FunctionDeclaration' || node.type === 'TSEnumDeclaration') {
      this.#bind(node.id?.name, this.#declared(comment(), node));
    } else if (node.type === 'VariableDeclarator' && around.at(-1)?.type === 'Program') {
      const isConstant = parent?.type === 'VariableDeclaration' && parent.kind === 'const';
      this.#bind(nameOf(node.id), { ...this.#declared(comment(), node.init), isConstant });
    } else if (node.type === 'CallExpression') {
      this.#call(node, comment());
    } else if (node.type === 'ExportSpecifier') {
      const declared = this.outline.named.get(node.local.name);
      if (declared) this.outline.named.set(nameOf(node.exported) ?? '', declared);
    }
    const inner = node.type === 'BlockStatement' || node.type === 'ClassBody' ? [] : [node, ...around];
    for (const child of Object.values(node).flat()) if (isNode(child)) this.#visit(child, inner);
  }
}

/** Adds a file to the outline. Of two declarations of one name, the later counts. */
export function addToOutline(outline: Outline, path: string, source: string): void {
  const plugins = ['decorators', 'decoratorAutoAccessors', 'explicitResourceManagement'] as const;
  const file = parse(source, {
    sourceType: 'unambiguous',
    attachComment: false,
    errorRecovery: true,
    plugins: [
      ...plugins,
      ...(/\.[cm]?tsx?$/.test(path) ? ['typescript' as const] : []),
      ...(path.endsWith('x') ? ['jsx' as const] : []),
    ],
  });
  new Reader(source, outline, file);
}
