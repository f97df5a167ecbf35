import type { OverrideFactory } from '../../metadata/override.js';
import { requiredProperties } from '../required-properties.js';

export const override: OverrideFactory = () =>
  requiredProperties(
    'Adw',
    {
      LayoutSlot: ['id'],
      PropertyAnimationTarget: ['object', 'pspec'],
      SwipeTracker: ['swipeable'],
    },
    {
      ViewStackPages: "use a view stack's get_pages()",
    },
  );
