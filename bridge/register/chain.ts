// Hooks are written once, for both of Node's kinds: where `next` gives a promise, so does the hook.
import type { LoadFnOutput, LoadHookContext, ResolveFnOutput, ResolveHookContext } from 'node:module';

export type Soon<T> = T | Promise<T>;

type Hook<Context, Result> = (
  name: string,
  context: Context,
  next: (name: string, context?: Partial<Context>) => Soon<Result>,
) => Soon<Result>;

export interface Hooks {
  readonly resolve: Hook<ResolveHookContext, ResolveFnOutput>;
  readonly load: Hook<LoadHookContext, LoadFnOutput>;
}

export const andThen = <T, U>(value: Soon<T>, use: (value: T) => U): Soon<U> =>
  value instanceof Promise ? value.then(use) : use(value);

export function orElse<T>(attempt: () => Soon<T>, recover: (error: NodeJS.ErrnoException) => Soon<T>): Soon<T> {
  try {
    const value = attempt();
    return value instanceof Promise ? value.catch(recover) : value;
  } catch (error) {
    return recover(error as NodeJS.ErrnoException);
  }
}
