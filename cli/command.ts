/** What each subcommand's file exports. */
export interface Command {
  /** Shown for `--help`, and after a `UsageError`. */
  readonly usage: string;
  /** Sets `process.exitCode` itself if it needs one. */
  run(args: string[]): void | Promise<void>;
}

export class UsageError extends Error {}

export function checkIsFile(path: string): void {
  if (!process.getBuiltinModule('node:fs').statSync(path, { throwIfNoEntry: false })?.isFile())
    throw path.startsWith('-') ? new UsageError(`unknown option '${path}'`) : new Error(`${path} is not a file`);
}
