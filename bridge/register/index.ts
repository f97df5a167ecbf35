// `node --import gi-bridge/register app.js` makes `gi://` imports work.
import { register } from 'node:module';

register('./hooks.js', import.meta.url, { data: { entry: new URL('../index.js', import.meta.url).href } });
