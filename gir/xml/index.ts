// Loaded only by a program that reads a GIR file.
export { parseGir } from './read.js';
export { checkSize } from './text.js';
