// What entries and overrides may choose about the event loop.
export const style = {
  /** Sources and unfinished async calls do not keep the process alive, and nothing is dispatched once it would end. */
  endsWithScript: false,
  /** The sources that exist when the last main loop quits stop keeping the process alive, as in a GJS program. */
  endsWithMainLoop: false,
  /** Every `MainContext.iteration` gives Node its turn at once, whether or not it may block. */
  everyIteration: false,
  /** The paths of libraries that wait for their threads as a matter of course, so that those are answered at once. */
  waitingLibraries: [] as RegExp[],
};

export function loopAsGjs(): void {
  style.endsWithScript = true;
  style.everyIteration = true;
}
