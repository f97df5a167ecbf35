import { describe, expect, it } from 'vitest';
import { ENGINE, engineOf, isTwinSource } from './definition/index.js';
import { GObject, gtype, property, signal } from './index.js';

/** The least of another engine: two classes and an enum, with one property. */
const other = {
  describeType: (type) => ({ flags: 0, interfaces: [], members: [], fundamental: 'GObject', ...type }),
  isInstance: (value, type) => value.constructor.$gtype === type,
  typeOf: (value) => value.constructor.$gtype,
  findProperty: (_value, name) => (name === 'level' ? { name, type: 'int', flags: 3, minimum: 0, maximum: 5 } : null),
  getProperty: (value) => value.level,
  setProperty(value, _name, level) {
    value.level = level;
    for (const watcher of value.watchers) watcher();
  },
  watchProperty(value, _name, changed) {
    value.watchers.add(changed);
    return () => value.watchers.delete(changed);
  },
  watchDisposal: () => () => {},
};
const otherType = (name, parent, rest = {}) => ({ [ENGINE]: other, name, parent, ...rest });
const otherRoot = otherType('GObject', null);

class Slider {
  static $gtype = otherType('OtherSlider', otherRoot);
  [ENGINE] = other;
  level = 0;
  watchers = new Set();
}
class Button extends Slider {
  static $gtype = otherType('OtherButton', otherRoot);
}
const Side = {
  $gtype: otherType('OtherSide', otherType('GEnum', null), { members: [{ name: 'LEFT', nick: 'left', value: 3 }] }),
};

@gtype()
class Panel extends GObject.Object {
  @property(Slider) accessor slider = null;
  @property('object') accessor anything = null;
  @property(Side) accessor side;
  @property('uint') accessor volume = 0;
  @signal({ params: [Slider], returns: 'int' }) moved(_slider) {
    return 1;
  }
  @signal({ returns: 'int', flags: GObject.SignalFlags.RUN_FIRST }) asked() {
    return 1;
  }
}

describe("another engine's values", () => {
  it('are checked against their own types', () => {
    const slider = new Slider();
    const panel = new Panel({ slider, anything: slider });
    expect([panel.slider, panel.anything, panel.side, panel.moved(slider)]).toEqual([slider, slider, 3, 1]);
    expect(new GObject.Value(Slider, slider).get_object()).toBe(slider);
    expect(Panel.find_property('slider').value_type).toBe(Slider.$gtype);
    expect(() => panel.set({ slider: new Button() })).toThrow(/OtherSlider/);
    expect(() => panel.set({ side: 4 })).toThrow(/OtherSide/);
    expect(() => panel.moved(panel)).toThrow(/OtherSlider/);
    expect(GObject.type_from_name('OtherSlider')).toBeNull();
    expect(() => GObject.type_register_static(Slider, 'Mixed', {})).toThrow(/native type/);
  });

  it('can be either end of a binding', () => {
    const [panel, slider] = [new Panel(), new Slider()];
    const binding = engineOf(panel).bindProperty(slider, 'level', panel, 'volume', GObject.BindingFlags.BIDIRECTIONAL);
    other.setProperty(slider, 'level', 4);
    expect(panel.volume).toBe(4);
    panel.volume = 9;
    expect([slider.level, binding.source]).toEqual([5, slider]);
    panel[Symbol.dispose]();
    expect(slider.watchers.size).toBe(0);
  });
});

describe('a twin', () => {
  const engine = engineOf(Panel);

  it('can list the members of a type', () => {
    const { parent, properties, signals } = engine.describeType(engine.typeOf(new Panel()));
    expect([isTwinSource(engine), parent]).toEqual([true, GObject.TYPE_OBJECT]);
    expect(properties.map(({ type }) => type)).toEqual([Slider.$gtype, 'object', Side.$gtype, 'uint']);
    expect(signals.map(({ name }) => name)).toEqual(['moved', 'asked']);
  });

  it('hears every emission but its own, and may answer', () => {
    const panel = new Panel();
    const heard = [];
    let answer: number | undefined;
    engine.observe(panel, (name, detail) => {
      heard.push([name, detail]);
      return answer;
    });
    panel.volume = 1;
    expect([panel.asked(), engine.emitUnobserved(panel, 'asked', null, [])]).toEqual([1, 1]);
    expect(heard).toEqual([
      ['notify', 'volume'],
      ['asked', null],
    ]);
    answer = 7;
    expect(panel.asked()).toBe(7);
  });

  it('can hold the instance', () => {
    const panel = new Panel();
    const drop = engine.hold(panel);
    panel[Symbol.dispose]();
    expect(panel.volume).toBe(0);
    drop();
    expect(() => panel.volume).toThrow(/finalized/);
  });
});
