// `node --import gi-bridge/register app.js` makes `gi://` imports work.
import { installHooks } from './install.js';

installHooks();
