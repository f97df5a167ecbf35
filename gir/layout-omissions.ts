// What the typelibs of the common libraries leave out of their structs. It is part of each library's stable ABI.
// installed.test.ts checks the table against the GIR files that are installed.

export interface Omission {
  /** A run of bitfields: the name of the first, then the width of each. */
  readonly bits?: readonly [first: string, ...widths: number[]];
  /** A nested union: the field before it, if any, and its size in 8-byte words. */
  readonly union?: readonly [after: string | undefined, words: number];
}

const flags = (count: number): number[] => new Array<number>(count).fill(1);

/** A namespace that is listed has no omissions but these. */
export const OMISSIONS: Readonly<Record<string, Readonly<Record<string, Omission>>>> = {
  'GLib-2.0': {
    Date: { bits: ['julian_days', 32, 1, 1, 6, 4, 16] },
    HookList: { bits: ['hook_size', 16, 1] },
    IOChannel: { bits: ['use_buffer', ...flags(6)] },
    ScannerConfig: { bits: ['case_sensitive', ...flags(22)] },
    VariantBuilder: { union: [undefined, 16] },
    VariantDict: { union: [undefined, 16] },
  },
  'GObject-2.0': {
    Closure: { bits: ['ref_count', 15, 1, 1, 2, 8, ...flags(5)] },
    ParamSpecString: { bits: ['null_fold_if_empty', 1, 1] },
    WeakRef: { union: [undefined, 1] },
  },
  'Gio-2.0': {},
  'Gdk-3.0': {
    EventKey: { bits: ['is_modifier', 1] },
    EventScroll: { bits: ['is_stop', 1] },
  },
  'Gtk-3.0': {
    AccelKey: { bits: ['accel_flags', 16] },
    BindingArg: { union: ['arg_type', 1] },
    BindingEntry: { bits: ['destroyed', 1, 1, 1] },
    BindingSet: { bits: ['parsed', 1] },
    ContainerClass: { bits: ['_handle_border_width', 1] },
    MenuItemClass: { bits: ['hide_on_activate', 1] },
    MenuShellClass: { bits: ['submenu_placement', 1] },
    RcStyle: { bits: ['engine_specified', 1] },
    TableChild: { bits: ['xexpand', ...flags(6)] },
    TableRowCol: { bits: ['need_expand', ...flags(5)] },
    TextAppearance: { bits: ['underline', 4, ...flags(4)], union: ['is_text', 2] },
    TextAttributes: { bits: ['invisible', ...flags(4)], union: ['letter_spacing', 1] },
  },
  'Gdk-4.0': {},
  'Gsk-4.0': { PathPoint: { union: [undefined, 8] } },
  'Gtk-4.0': {},
  'Graphene-1.0': {},
  'Soup-3.0': {},
  'Gst-1.0': {
    ControlBinding: { union: ['disabled', 4] },
    Pad: { union: ['priv', 4] },
    PadProbeInfo: { union: ['size', 4] },
    PadTemplate: { union: ['caps', 4] },
  },
  'GstBase-1.0': { CollectData: { union: ['priv', 4] } },
  'GstController-1.0': {
    ControlPoint: { union: ['value', 8] },
    DirectControlBinding: { union: ['convert_g_value', 4] },
  },
  'GstRtsp-1.0': { RTSPMessage: { union: ['type', 3] } },
  'GstVideo-1.0': {
    VideoCodecFrame: { union: ['user_data_destroy_notify', 20] },
    VideoInfo: { union: ['stride', 4] },
  },
  'Pango-1.0': {
    AttrSize: { bits: ['absolute', 1] },
    GlyphVisAttr: { bits: ['is_cluster_start', 1, 1] },
    LayoutLine: { bits: ['is_paragraph_start', 1, 3] },
    LogAttr: { bits: ['is_line_break', ...flags(15), 17] },
  },
  'PangoFc-1.0': { Font: { bits: ['is_hinted', 1, 1] } },
};
