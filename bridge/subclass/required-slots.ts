// Slots that libraries call without testing them. An empty one would crash the process, so it gets a function that
// throws. Metadata does not say which they are, and filling the others would hide the library's own fallbacks.
import { NotImplementedError } from '../../runtime/definition/classes.js';
import { guard } from '../calls/boundary.js';
import { readPointer, writePointer } from '../ffi/memory.js';
import type { Pointer } from '../ffi/pointer.js';
import { createTrampoline } from '../ffi/trampoline.js';
import type { TypeNode } from '../types/gtype.js';
import { ownSlots, slotFields } from './slots.js';

const ALL = '.*';

/** Patterns of whole names, by the class or interface that declares the slots. */
const REQUIRED: Readonly<Record<string, string>> = {
  GAction: ALL,
  GActionGroup: 'list_actions|activate_action|change_action_state',
  GActionMap: ALL,
  GAppInfo: 'dup|equal|get_(id|name|description|executable|icon)|launch(_uris)?|supports_.*|should_show',
  GAsyncResult: 'get_.*',
  GConverter: ALL,
  GDBusInterface: 'get_info|[gs]et_object',
  GDBusInterfaceSkeleton: 'get_.*|flush',
  GDBusObject: 'get_.*',
  GDBusObjectManager: 'get_.*',
  GDatagramBased: ALL,
  GDesktopAppInfoLookup: ALL,
  GDrive: 'get_(name|icon|volumes)|has_.*|is_media_.*',
  GDtlsConnection: '(handshake|shutdown).*',
  GFile: 'dup|hash|equal|is_native|has_uri_scheme|get_.*|prefix_matches|resolve_relative_path|set_display_name',
  GFileDescriptorBased: ALL,
  GFileEnumerator: 'next_file|close_fn',
  GFileMonitor: 'cancel',
  GIOStream: 'get_.*',
  GIcon: 'hash|equal',
  GInitable: ALL,
  GListModel: ALL,
  GLoadableIcon: ALL,
  GMenuAttributeIter: ALL,
  GMenuLinkIter: ALL,
  GMenuModel: 'is_mutable|get_n_items|get_item_(attributes|links)',
  GMount: 'get_(root|name|icon|uuid|volume|drive)|can_.*',
  GNetworkMonitor: 'can_reach',
  GPollableInputStream: 'is_readable|create_source',
  GPollableOutputStream: 'is_writable|create_source',
  GProxy: ALL,
  GProxyResolver: ALL,
  GRemoteActionGroup: ALL,
  GResolver: 'lookup_(by_name|by_address|records)(_async|_finish)?',
  GSeekable: ALL,
  GSettingsBackend: 'read|write(_tree)?|reset|get_writable',
  GSocketAddress: ALL,
  GSocketAddressEnumerator: 'next',
  GSocketConnectable: 'enumerate',
  GSocketControlMessage: 'get_.*|serialize',
  GTlsCertificate: 'verify',
  GTlsConnection: 'handshake.*',
  GVolume: 'get_(name|icon|uuid|drive|mount)',
  GstDeviceProvider: 'probe',
  GtkActionable: ALL,
  GtkColorChooser: '[gs]et_rgba',
  GtkFontChooser: 'get_font_(family|face|size)|set_filter_func',
  GtkPrintOperationPreview: 'render_page|is_selected|end_preview',
  GtkSymbolicPaintable: ALL,
  PangoFont: 'describe|get_(coverage|glyph_extents|metrics|font_map)|create_hb_font',
  PangoFontFace: 'describe|get_.*',
  PangoFontFamily: 'get_name|list_faces',
  PangoFontMap: 'load_font|list_families',
  PangoFontset: 'get_(font|language)|foreach',
};

function fill(type: TypeNode, owner: TypeNode, structure: Pointer): void {
  const required = new RegExp(`^(${REQUIRED[owner.name]})$`);
  for (const { field, offset } of slotFields(owner)) {
    const { name } = field;
    if (field.type.kind !== 'callback' && !ownSlots(owner).has(name) && REQUIRED[owner.name] === ALL) continue;
    if (!required.test(name) || name.startsWith('_') || readPointer(structure, offset)) continue;
    const refuse = (): never => {
      const relation = owner.isInterface ? 'implements' : 'extends';
      throw new NotImplementedError(`${type.name} ${relation} ${owner.label}, but has no vfunc_${name}`);
    };
    const slot = ownSlots(owner).get(name);
    // Only a slot with a convention can also clear its results and set its GError.
    if (slot?.usable) slot.override(type, structure, refuse);
    else writePointer(structure, offset, createTrampoline({ result: 'pointer', parameters: [] }, guard(refuse)));
  }
}

/** `structure` is the class structure of `type` if `owner` is that class, and else its vtable for `owner`. */
export function fillRequiredSlots(type: TypeNode, owner: TypeNode, structure: Pointer): void {
  for (const each of owner.isInterface ? [owner] : owner.lineage) {
    if (Object.hasOwn(REQUIRED, each.name)) fill(type, each, structure);
  }
}
