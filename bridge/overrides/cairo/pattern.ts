import type { NamespaceObject } from '../../metadata/override.js';
import { defineCairoMethods } from './declare.js';
import { defineConstructor, selectClasses, subclass } from './subclasses.js';

/** Returns the subclasses by name. */
export function overridePattern(Pattern: NamespaceObject): NamespaceObject {
  defineCairoMethods(Pattern, 'Pattern', {
    getType: '-> PatternType',
    getExtend: '-> Extend',
    setExtend: 'extend:Extend',
    getFilter: '-> Filter',
    setFilter: 'filter:Filter',
    getMatrix: '&matrix:[6]',
    setMatrix: 'matrix:[6]',
  });
  const SolidPattern = subclass(Pattern, 'SolidPattern');
  defineConstructor(SolidPattern, 'Pattern', 'cairo_pattern_create_rgb', 'red green blue', 'createRGB');
  defineConstructor(SolidPattern, 'Pattern', 'cairo_pattern_create_rgba', 'red green blue alpha', 'createRGBA');

  const SurfacePattern = subclass(Pattern, 'SurfacePattern');
  defineConstructor(SurfacePattern, 'Pattern', 'cairo_pattern_create_for_surface', 'surface:Surface');

  const Gradient = subclass(Pattern, 'Gradient');
  defineCairoMethods(Gradient, 'Pattern', {
    addColorStopRGB: 'offset red green blue',
    addColorStopRGBA: 'offset red green blue alpha',
  });
  const LinearGradient = subclass(Gradient, 'LinearGradient');
  defineConstructor(LinearGradient, 'Pattern', 'cairo_pattern_create_linear', 'x0 y0 x1 y1');
  const RadialGradient = subclass(Gradient, 'RadialGradient');
  defineConstructor(RadialGradient, 'Pattern', 'cairo_pattern_create_radial', 'cx0 cy0 radius0 cx1 cy1 radius1');

  selectClasses('Pattern', [SolidPattern, SurfacePattern, LinearGradient, RadialGradient]);
  return { SolidPattern, SurfacePattern, Gradient, LinearGradient, RadialGradient };
}
