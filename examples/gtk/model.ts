import Gio from 'gi://Gio';
import GObject from 'gi://GObject';
import { gtype, property } from 'gi-bridge';

@gtype('Reading')
export class Reading extends GObject.Object {
  @property('string') accessor label = '';
  @property('double') accessor value = 0;
}

/** Holds plain numbers from 0 to 1, newest first. A `Reading` is made only for a row that GTK asks for. */
@gtype('ReadingList', { implements: [Gio.ListModel] })
export class ReadingList extends GObject.Object {
  declare items_changed: Gio.ListModel['items_changed'];

  readonly values = Array.from({ length: 100_000 }, (_, i) => 0.5 + 0.28 * Math.sin(i / 9) + 0.12 * Math.sin(i / 2.3));

  add(value: number): void {
    this.values.unshift(value);
    this.items_changed(0, 0, 1);
  }

  vfunc_get_item_type() {
    return Reading.$gtype;
  }

  vfunc_get_n_items(): number {
    return this.values.length;
  }

  vfunc_get_item(position: number): Reading | null {
    const value = this.values[position];
    if (value === undefined) return null;
    return Object.assign(new Reading(), { label: `Reading ${this.values.length - position}`, value });
  }
}
