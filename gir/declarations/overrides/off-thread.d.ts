// A method's type cannot have a property, so this is declared for all functions.
interface CallableFunction {
  /** Only on a function of a GObject library: calls it on another thread. */
  offThread<Args extends unknown[], Result>(this: (...args: Args) => Result, ...args: NoInfer<Args>): Promise<Result>;
  /** Only on a method of a GObject library: calls it on another thread. */
  offThread<Args extends unknown[], Result>(
    this: (...args: Args) => Result,
    instance: Disposable,
    ...args: NoInfer<Args>
  ): Promise<Result>;
}
