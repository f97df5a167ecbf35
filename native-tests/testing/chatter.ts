import { buildLibrary, ROOT } from '../support/build-library.js';

const sources = ['c', 'h'].map((extension) => `${ROOT}native-tests/testing/chatter.${extension}`);

export const buildChatter = () => buildLibrary({ namespace: 'Chatter', sources });
