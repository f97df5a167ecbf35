// The module `cairo`, which is the namespace of that name.
import '../index.js';
import { requireNamespace } from '../namespace/require.js';

export default requireNamespace('cairo', '1.0');
