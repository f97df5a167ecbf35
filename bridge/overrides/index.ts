// Importing this gives each namespace the override in the folder of its name, in lower case.
import { provideOverrides } from '../metadata/override.js';
import { FOLDERS } from './folders.js';

provideOverrides(FOLDERS);
