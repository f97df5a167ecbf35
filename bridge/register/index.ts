// `node --import gi-bridge/register app.js` makes `gi://` imports work.
import { installHooks } from './install.js';
import { schemeHooks } from './schemes.js';

const entry = import.meta.resolve('gi-bridge');
installHooks(schemeHooks(entry, [], String), { entry });
