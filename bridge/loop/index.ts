// Importing this joins GLib's event loop to Node's.
import { provideEventLoop } from '../calls/event-loop.js';
import { canDrive, driveOnceNodeWaits, driverFor } from './driver.js';
import { prepareForExit } from './exit.js';
import { holdKindOf, holdProcess } from './holds.js';
import * as lazyOffThread from './off-thread.js';

provideEventLoop({
  holdFor(label, callback) {
    const kind = holdKindOf(label, callback);
    return kind && (() => holdProcess(label, kind));
  },
  answering: (...args) => (canDrive() ? lazyOffThread.answeringFunction(...args) : undefined),
  awaited: (...args) => lazyOffThread.awaitedFunction(...args),
  require: driverFor,
});
driveOnceNodeWaits();
prepareForExit();
