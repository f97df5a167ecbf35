import gi from 'gi-bridge';
import { gtype, GObject as Pure, property, signal } from 'gi-bridge/runtime';
import { buildLibrary, FIXTURES, ROOT } from '../support/build-library.js';

buildLibrary({ namespace: 'Probe', sources: ['c', 'h'].map((each) => `${ROOT}native-tests/twins/probe.${each}`) });
gi.prependSearchPath(FIXTURES);
gi.prependLibraryPath(FIXTURES);

export const Probe = gi.require('Probe', '1.0');
export const [GLib, GObject, Gio] = ['GLib', 'GObject', 'Gio'].map((name) => gi.require(name, '2.0'));

/** A handler that writes into the same log as those in C. */
export const noting = (who, answer?) => (_emitter, argument) => {
  Probe.note(`${who} ${argument.name ?? argument}`);
  return answer;
};

const { RUN_FIRST, RUN_LAST, DETAILED, NO_RECURSE } = Pure.SignalFlags;
const appendDigit = (_hint, total, digit) => [digit !== 9, total * 10 + digit];

@gtype('TwinPage')
export class Page extends Pure.Object {
  #secret = 'kept';
  @property('string', { constructOnly: true }) accessor name = 'untitled';
  @property('uint', { max: 10 }) accessor zoom = 2;
  @property('uint', { explicitNotify: true }) accessor quiet = 0;
  @property('object') accessor other = null;

  get secret() {
    return this.#secret;
  }

  @signal({ params: ['int'], returns: 'int', flags: RUN_LAST | DETAILED }) asked(n) {
    return noting('class', 3)(this, n);
  }
  @signal({ params: ['int'], returns: 'int', flags: RUN_FIRST }) begun(n) {
    return noting('class', 3)(this, n);
  }
  @signal({ params: ['int'], returns: 'int', accumulator: appendDigit }) polled(n) {
    return noting('class', 3)(this, n);
  }
  @signal({ params: ['int'], returns: 'int', flags: RUN_LAST | NO_RECURSE }) settled(n) {
    return noting('class', 3)(this, n);
  }
}
