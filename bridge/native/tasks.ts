// GIO's asynchronous operations, for those that JavaScript implements.
import { openLibrary } from '../ffi/library.js';
import { declareOnDemand } from './libraries.js';

export const tasks = declareOnDemand(
  {
    g_async_result_is_tagged: ['int32', 'pointer', 'pointer'],
    g_cancellable_is_cancelled: ['int32', 'pointer'],
    g_cancellable_source_new: ['pointer', 'pointer'],
    g_task_get_task_data: ['pointer', 'pointer'],
    g_task_new: ['pointer', 'pointer', 'pointer', 'pointer', 'pointer'],
    g_task_return_boolean: ['void', 'pointer', 'int32'],
    g_task_return_error: ['void', 'pointer', 'pointer'],
    g_task_return_int: ['void', 'pointer', 'int64'],
    g_task_set_check_cancellable: ['void', 'pointer', 'int32'],
    g_task_set_source_tag: ['void', 'pointer', 'pointer'],
    g_task_set_task_data: ['void', 'pointer', 'pointer', 'pointer'],
  },
  () => openLibrary('libgio-2.0.so.0'),
);
