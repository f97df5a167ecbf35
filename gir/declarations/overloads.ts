// The forms in which a function can be called. It follows bridge/calls/promise.ts.
import { asyncPairOf } from '../async.js';
import type { FunctionInfo, RegisteredType } from '../model.js';
import type { Context } from './context.js';
import { functionSignature, type Signature } from './signatures.js';

export type Home = RegisteredType | { readonly namespace: string };

function promiseForm(context: Context, info: FunctionInfo, plain: Signature, home: Home): Signature | undefined {
  const owner = 'functions' in home ? home : undefined;
  const pair = asyncPairOf(context.repository, context.namespace(home.namespace), info, owner);
  const finish = pair && functionSignature(context, pair.finish, owner);
  if (!pair || !finish || pair.callback !== plain.inputs.length - 1) return undefined;
  const { outputs } = finish;
  const startsWithFlag = outputs.length > 1 && outputs[0]?.type === 'boolean';
  return {
    ...plain,
    inputs: plain.inputs.slice(0, -1).map((input, i) => ({ ...input, optional: i >= pair.required })),
    outputs,
    // A function that throws when it fails returns nothing but `true`.
    promise: !startsWithFlag ? 'whole' : pair.finish.throws ? 'without flag' : 'either',
  };
}

export function overloadsOf(context: Context, info: FunctionInfo, home: Home): Signature[] {
  const plain = functionSignature(context, info, 'functions' in home ? home : undefined);
  const promised = plain && promiseForm(context, info, plain, home);
  return [...(promised ? [promised] : []), ...(plain ? [plain] : [])];
}
