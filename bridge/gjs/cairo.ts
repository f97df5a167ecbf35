// The module `cairo`, which is the namespace of that name.
import { requireNamespace } from '../namespace.js';

export default requireNamespace('cairo', '1.0');
