import type { NamespaceObject, NamespaceOverride } from '../../metadata/override.js';
import { overrideContext } from './context.js';
import { overridePattern } from './pattern.js';
import { overrideRegion } from './region.js';
import { overrideSurface } from './surface.js';

const SURFACES = ['ImageSurface', 'PDFSurface', 'PSSurface', 'SVGSurface'];
const PATTERNS = ['SolidPattern', 'SurfacePattern', 'Gradient', 'LinearGradient', 'RadialGradient'];

export function override(): NamespaceOverride {
  const subclasses: NamespaceObject = {};
  // Reading the base class creates it, and with it the subclasses.
  const membersFor = (base: string, names: string[]) =>
    Object.fromEntries(
      names.map((name) => [name, (_: unknown, cairo: NamespaceObject) => cairo[base] && subclasses[name]]),
    );
  return {
    types: {
      Context: overrideContext,
      Region: overrideRegion,
      Surface: (Surface) => void Object.assign(subclasses, overrideSurface(Surface)),
      Pattern: (Pattern) => void Object.assign(subclasses, overridePattern(Pattern)),
    },
    members: {
      // GJS has this misspelling of SQUARE.
      LineCap: (original) => Object.defineProperty(original(), 'SQUASH', { value: 2 }),
      ...membersFor('Surface', SURFACES),
      ...membersFor('Pattern', PATTERNS),
    },
  };
}
