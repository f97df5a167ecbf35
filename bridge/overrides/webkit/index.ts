export { override } from '../javascriptcore/index.js';
