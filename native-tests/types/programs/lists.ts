// Compiled against the declarations, and then run.
import Gio from 'gi://Gio';
import GObject from 'gi://GObject';
import Gtk from 'gi://Gtk?version=4.0';
import assert from 'node:assert/strict';
import { gtype, property } from 'gi-bridge';
import * as pure from 'gi-bridge/runtime';
import { exactly, never } from './exactly.js';

@gtype('ListedSong')
class Song extends GObject.Object<Song> {
  @property('int') accessor year = 0;
}

@gtype('ListedPureSong')
class PureSong extends pure.GObject.Object {
  @property('int') accessor year = 0;
}

const songs = new Gio.ListStore<Song>({ item_type: Song });
songs.splice(
  0,
  0,
  [1999, 1970, 2020].map((year) => new Song({ year })),
);
songs.sort((a, b) => exactly<Song>()(a).year - b.year);
assert.deepEqual(
  exactly<Song[]>()([...songs]).map(({ year }) => year),
  [1970, 1999, 2020],
);

const filter = Gtk.CustomFilter.new((song: Song) => song.year > 1980);
const sorter = new Gtk.CustomSorter<Song>();
sorter.set_sort_func((a, b) => b.year - exactly<Song>()(a).year);
const sorted = Gtk.SortListModel.new(new Gtk.FilterListModel({ model: songs, filter }), sorter);
const selection = new Gtk.SingleSelection({ model: sorted });
assert.equal(exactly<Song | null>()(selection.selected_item)?.year, 2020);
assert.equal(exactly<Song | null>()(selection.get_item(1))?.year, 1999);
assert.equal(Gtk.StringList.new(['one']).get_item(0)?.string, 'one');

@gtype('ListedAlbum')
class Album extends Gio.ListStore<Song, Album> {
  @property('string') accessor title = '';
}
exactly<Song | null>()(new Album({ item_type: Song, title: 'First' }).get_item(0));

// The type is inferred from the class, and the store still takes what an untyped list gives.
const untyped: Gio.ListModel = songs;
const inferred = new Gio.ListStore({ item_type: Song });
for (const item of untyped) inferred.append(exactly<GObject.Object>()(item));
assert.equal(exactly<Song | null>()(inferred.get_item(0))?.year, 1970);
exactly<Song | null>()(Gio.ListStore.new(Song).get_item(0));
exactly<GObject.Object | null>()(new Gio.ListStore({ item_type: Song.$gtype }).get_item(0));
selection.set_model(untyped);

const pureSongs = new Gio.ListStore<PureSong>({ item_type: PureSong });
pureSongs.append(new PureSong({ year: 2001 }));
const recent = new Gtk.FilterListModel({
  model: pureSongs,
  filter: Gtk.CustomFilter.new((song: PureSong) => song.year > 2000),
});
assert.equal(recent.get_item(0)?.year, 2001);

never((box: Gtk.ListBox, expression: Gtk.Expression) => {
  const factory = new Gtk.SignalListItemFactory<Song>();
  factory.connect('bind', (_, row) => exactly<Song | null>()(row.item));
  const plain: Gtk.SignalListItemFactory = factory;
  plain.connect('bind', (_, row: Gtk.ListItem<Song>) => row.get_item()?.year);
  plain.connect('setup', (_, row: Gtk.ListItem) => row.set_child(null));
  plain.connect('setup', (_, row) => exactly<GObject.Object>()(row));
  new Gtk.ListView({ model: selection, factory });
  box.bind_model(songs, (song) => new Gtk.Label({ label: `${exactly<Song>()(song).year}` }));
  box.bind_model(untyped, (song: Song) => new Gtk.Label({ label: `${song.year}` }));
  exactly<Song | null>()(new Gtk.DropDown({ model: songs, expression }).selected_item);
  const typed: Gio.ListStore<Song> = inferred;
  const bare: Gio.ListStore = new Gio.ListStore({ item_type: PureSong });
  const later: Gio.ListStore<Song> = new Gio.ListStore({ item_type: Song.$gtype });
  bare.sort((a: PureSong, b: PureSong) => a.year - b.year);
  typed.sort((a: GObject.Object | null, b: GObject.Object | null) => Number(a === b));
  exactly<Song | null>()(later.get_item(0));

  // @ts-expect-error
  songs.append(new Gio.Menu());
  // @ts-expect-error
  songs.append(new GObject.Object());
  // @ts-expect-error
  songs.sort((a: Gio.Menu, b: Gio.Menu) => Number(a === b));
  // @ts-expect-error
  box.bind_model(songs, (menu: Gio.Menu) => new Gtk.Label({ label: `${menu}` }));
  // @ts-expect-error
  new Gtk.NoSelection<Gio.Menu>({ model: songs });
  // @ts-expect-error
  new Gtk.NoSelection({ modle: songs });
  // @ts-expect-error
  new Gio.ListStore({ item_type: Song, size: 1 });
  // @ts-expect-error
  new Album({ titel: 'First' });
  // @ts-expect-error
  plain.connect('bind', (_, row: string) => row);
  // @ts-expect-error
  factory.connect('bnid', () => {});
});
