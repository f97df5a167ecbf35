// What Gtk's types need and do not check: properties at construction, and virtual methods of a subclass.

import { ALL_SLOTS, type NamespaceOverride } from '../../metadata/override.js';
import { namespaceNamed } from '../../metadata/repository.js';
import { requiredProperties } from '../required-properties.js';

export const requirementsOverride = (): NamespaceOverride => ({
  ...requiredProperties(
    'Gtk',
    {
      NamedAction: ['action-name'],
      PrintJob: ['printer', 'settings', 'page-setup'],
      SignalAction: ['signal-name'],
      StackPage: ['child'],
      ActivateAction: 'use Gtk.ActivateAction.get()',
      MnemonicAction: 'use Gtk.MnemonicAction.get()',
      NeverTrigger: 'use Gtk.NeverTrigger.get()',
      NothingAction: 'use Gtk.NothingAction.get()',
    },
    {
      Printer: ['backend'],
      PrintContext: 'a print operation passes one to its handlers',
      // GTK 3 has free-standing ones.
      ...(namespaceNamed('Gtk').version !== '3.0' && { StyleContext: "use a widget's get_style_context()" }),
    },
  ),
  requiredSlots: {
    Actionable: ALL_SLOTS,
    ColorChooser: '[gs]et_rgba',
    FontChooser: 'get_font_(family|face|size)|set_filter_func',
    PrintOperationPreview: 'render_page|is_selected|end_preview',
    SymbolicPaintable: ALL_SLOTS,
  },
});
