// Importing this joins GLib's event loop to Node's.
import { driveOnceNodeWaits } from './driver.js';
import { prepareForExit } from './exit.js';

driveOnceNodeWaits();
prepareForExit();
