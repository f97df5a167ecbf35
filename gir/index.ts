export type * from './model.js';
export { type AvailableNamespace, Repository, type RepositoryOptions } from './repository.js';
export { readTypelib } from './typelib/read.js';
export { parseGir } from './xml/read.js';
export { writeGir } from './xml/write.js';
