// What has to be known of a classic script in order to run it as the body of a function.
import type { AnyNode, Pattern, Program } from 'acorn';
import { requireModule } from '../../../gir/require.js';
import { cached } from '../../register/cache.js';

export interface Outline {
  readonly isStrict: boolean;
  /** The top-level names of `var` and `function`. */
  readonly variables: readonly string[];
  /** Those of `let`, `const` and `class`. */
  readonly lexicals: readonly string[];
  /** Whether the top level mentions `this`, through which it may add to its own scope. */
  readonly usesThis: boolean;
  /** The offset of each `import(`. */
  readonly imports: readonly number[];
  /** The expressions whose value can be the script's own. */
  readonly results: readonly { start: number; end: number }[];
}

const isNode = (value: unknown): value is AnyNode => typeof (value as AnyNode | null)?.type === 'string';

function walk(node: AnyNode, enter: (node: AnyNode) => boolean): void {
  if (enter(node)) for (const child of Object.values(node).flat()) if (isNode(child)) walk(child, enter);
}

const hasOwnScope = ({ type }: AnyNode): boolean => /Function|^Class/.test(type);

function namesIn(pattern: Pattern | null): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.name];
    case 'ObjectPattern':
      return pattern.properties.flatMap((each) => namesIn(each.type === 'Property' ? each.value : each));
    case 'ArrayPattern':
      return pattern.elements.flatMap(namesIn);
    case 'RestElement':
      return namesIn(pattern.argument);
    case 'AssignmentPattern':
      return namesIn(pattern.left);
    default:
      return [];
  }
}

function parse(source: string, fileName: string): Program {
  // Loaded here, since a program of ES modules never needs it.
  const acorn: typeof import('acorn') = requireModule('acorn');
  try {
    return acorn.parse(source, { ecmaVersion: 'latest' });
  } catch (error) {
    const { message, loc } = error as SyntaxError & { loc?: { line: number; column: number } };
    if (!loc) throw error;
    const place = { fileName, lineNumber: loc.line, columnNumber: loc.column + 1 };
    const stack = `@${Object.values(place).join(':')}\n`;
    throw Object.assign(new SyntaxError(message.replace(/ \(\d+:\d+\)$/, '')), place, { stack });
  }
}

function analyse(source: string, fileName: string): Outline {
  const program = parse(source, fileName);
  const variables: string[] = [];
  const lexicals: string[] = [];
  const imports: number[] = [];
  const results: { start: number; end: number }[] = [];
  let usesThis = false;
  for (const node of program.body) {
    if (node.type === 'FunctionDeclaration') variables.push(node.id.name);
    if (node.type === 'ClassDeclaration') lexicals.push(node.id.name);
    if (node.type === 'VariableDeclaration' && node.kind !== 'var')
      lexicals.push(...node.declarations.flatMap(({ id }) => namesIn(id)));
  }
  walk(program, (node) => {
    if (node.type === 'VariableDeclaration' && node.kind === 'var')
      variables.push(...node.declarations.flatMap(({ id }) => namesIn(id)));
    usesThis ||= node.type === 'ThisExpression';
    return !hasOwnScope(node);
  });
  if (/\bimport\s*[(/]/.test(source)) {
    walk(program, (node) => {
      if (node.type === 'ImportExpression') imports.push(node.start);
      return true;
    });
  }
  const last = program.body.findLast(({ type }) => !/Declaration|Empty/.test(type));
  if (last) {
    walk(last, (node) => {
      if (node.type === 'ExpressionStatement' && node.directive === undefined)
        results.push({ start: node.expression.start, end: node.expression.end });
      return !hasOwnScope(node);
    });
  }
  const isStrict = program.body.some((node) => node.type === 'ExpressionStatement' && node.directive === 'use strict');
  return { isStrict, variables: [...new Set(variables)], lexicals, usesThis, imports, results };
}

/** The code that makes an outline stands for its version. */
const VERSION = [analyse, parse, namesIn, hasOwnScope, walk, isNode].join();

/** Parsing takes a tenth of an application's start. */
export const outline = (source: string, fileName: string): Outline =>
  JSON.parse(cached('outlines', fileName, `${VERSION}${source}`, () => JSON.stringify(analyse(source, fileName))));
