// The metadata calls every item of a list a plain GObject. The types that hold items get a type parameter instead.
import type { Entry, QualifiedName } from '../model.js';
import type { Context } from './context.js';

/** Stands for the item's type in a member, until it is known which type the member is written into. */
export const ITEM = 'Item$';

/** Their plain objects are items, and the model that they are made from has the same items. */
const HOLDERS: ReadonlySet<string> = new Set(
  `Gio.ListModel Gio.ListStore Gtk.FilterListModel Gtk.SortListModel Gtk.SliceListModel Gtk.SelectionFilterModel
   Gtk.SingleSelection Gtk.MultiSelection Gtk.NoSelection Gtk.DropDown Gtk.ListItem Gtk.ListHeader Gtk.ColumnViewCell
   Gtk.ColumnViewRow Gtk.TreeListRow Gtk.TreeExpander Gtk.CustomFilter Gtk.CustomSorter Gtk.SignalListItemFactory
   Adw.ComboRow`.split(/\s+/),
);

/** Their items are not those of the model that they are made from, so only the user can name them. */
const CONVERTERS: ReadonlySet<string> = new Set(['Gtk.MapListModel', 'Gtk.FlattenListModel', 'Gtk.TreeListModel']);

/** Lists that always have items of one type. */
const FIXED: Readonly<Record<string, string>> = {
  'Adw.EnumListModel': 'Adw.EnumListItem',
  'Gtk.BookmarkList': 'Gio.FileInfo',
  'Gtk.DirectoryList': 'Gio.FileInfo',
  'Gtk.MultiFilter': 'Gtk.Filter',
  'Gtk.MultiSorter': 'Gtk.Sorter',
  'Gtk.ShortcutController': 'Gtk.Shortcut',
  'Gtk.StringList': 'Gtk.StringObject',
  'Pango.FontFamily': 'Pango.FontFace',
  'Pango.FontMap': 'Pango.FontFamily',
};

const labelOf = ({ namespace, name }: QualifiedName): string => `${namespace}.${name}`;

export const holdsItems = (type: QualifiedName): boolean => HOLDERS.has(labelOf(type));

/** `ITEM` if the type has a parameter for its items, else their type if it is known. */
export function itemOf(context: Context, info: Entry | undefined, depth = 0): string | undefined {
  // The depth ends a cycle, which classes.ts reports.
  if ((info?.kind !== 'class' && info?.kind !== 'interface') || depth > 32) return undefined;
  if (holdsItems(info) || CONVERTERS.has(labelOf(info))) return ITEM;
  const [namespace = '', name = ''] = FIXED[labelOf(info)]?.split('.') ?? [];
  if (context.find({ namespace, name })) return context.reference({ namespace, name });
  const bases = info.kind === 'interface' ? info.prerequisites : info.parent ? [info.parent] : [];
  const inherited = bases.flatMap((base) => itemOf(context, context.find(base), depth + 1) ?? []);
  return inherited.find((each) => each !== ITEM) ?? (info.kind === 'interface' ? inherited[0] : undefined);
}

export const isGeneric = (context: Context, info: Entry | undefined): boolean => itemOf(context, info) === ITEM;

export const ITEM_PARAMETER = `${ITEM} extends GObject.ObjectLike = GObject.Object`;

/** A type that C gives, with its plain objects as items. */
export const givingItems = (type: string, item = ITEM): string =>
  type.replace(/\bGObject\.Object\b(?!\.)/g, () => item);

/** A type that C takes, with its lists narrowed to one type of item. */
export const takingLists = (type: string, item = ITEM): string => type.replace(/(?<=Model)<any>/g, () => `<${item}>`);
