import type { OverrideFactory } from '../../metadata/override.js';
import { requiredProperties } from '../required-properties.js';

export const override: OverrideFactory = () => ({
  ...requiredProperties('Pango', {
    Layout: 'use Pango.Layout.new(context)',
  }),
  destructors: /^pango_attr(_iterator|ibute)_destroy$/,
  requiredSlots: {
    Font: 'describe|get_(coverage|glyph_extents|metrics|font_map)|create_hb_font',
    FontFace: 'describe|get_.*',
    FontFamily: 'get_name|list_faces',
    FontMap: 'load_font|list_families',
    Fontset: 'get_(font|language)|foreach',
  },
});
