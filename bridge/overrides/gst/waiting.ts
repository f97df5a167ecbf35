// The functions of GStreamer that wait for a streaming thread, or for a lock that one holds while it emits a signal.
import type { Waits } from '../../metadata/override.js';

const CHANGES_STATE = /^gst_(element_(change_state|sync_state_with_parent)|bin_sync_children_states)$/;

const WAITS = new RegExp(
  `^gst_(${[
    'element_(get_state|send_event|seek|seek_simple|release_request_pad)',
    'pad_(set_active|activate_mode|stop_task|pause_task|send_event|push_event)',
    'task_join',
    'bus_timed_pop(_filtered)?',
  ].join('|')})$`,
);

const STATE_CHANGE_ASYNC = 2;

export function waitsOf(symbol: string): Waits | undefined {
  if (symbol === 'gst_element_set_state') return { context: true, unfinished: STATE_CHANGE_ASYNC };
  if (CHANGES_STATE.test(symbol)) return { context: true };
  return WAITS.test(symbol) ? {} : undefined;
}
