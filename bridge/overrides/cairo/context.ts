import { leniency } from '../../base/leniency.js';
import { defineLazy, defineValue } from '../../base/members.js';
import { CONSTRUCT } from '../../classes/struct-class.js';
import type { NamespaceObject } from '../../metadata/override.js';
import { structTypeNamed } from '../../wrappers/struct-type.js';
import { wrapFunction } from '../guard.js';
import { cairoLibrary, declareConstructor, defineCairoMethods } from './declare.js';

const EXTENTS = '&x1 &y1 &x2 &y2';

const METHODS = {
  appendPath: 'path:Path',
  arc: 'xc yc radius angle1 angle2',
  arcNegative: 'xc yc radius angle1 angle2',
  clip: '',
  clipExtents: EXTENTS,
  clipPreserve: '',
  closePath: '',
  copyPage: '',
  copyPath: '-> Path!',
  copyPathFlat: '-> Path!',
  curveTo: 'x1 y1 x2 y2 x3 y3',
  deviceToUser: '*x *y',
  deviceToUserDistance: '*dx *dy',
  fill: '',
  fillExtents: EXTENTS,
  fillPreserve: '',
  fontExtents: '&extents:[5]',
  getAntialias: '-> Antialias',
  getCurrentPoint: '&x &y',
  getDashCount: '-> int32',
  getFillRule: '-> FillRule',
  getGroupTarget: '-> Surface',
  getLineCap: '-> LineCap',
  getLineJoin: '-> LineJoin',
  getLineWidth: '-> double',
  getMatrix: '&matrix:[6]',
  getMiterLimit: '-> double',
  getOperator: '-> Operator',
  getSource: '-> Pattern',
  getTarget: '-> Surface',
  getTolerance: '-> double',
  hasCurrentPoint: '-> boolean',
  identityMatrix: '',
  inClip: 'x y -> boolean',
  inFill: 'x y -> boolean',
  inStroke: 'x y -> boolean',
  lineTo: 'x y',
  mask: 'pattern:Pattern',
  maskSurface: 'surface:Surface x y',
  moveTo: 'x y',
  newPath: '',
  newSubPath: '',
  paint: '',
  paintWithAlpha: 'alpha',
  pathExtents: EXTENTS,
  popGroup: '-> Pattern!',
  popGroupToSource: '',
  pushGroup: '',
  pushGroupWithContent: 'content:Content',
  rectangle: 'x y width height',
  relCurveTo: 'dx1 dy1 dx2 dy2 dx3 dy3',
  relLineTo: 'dx dy',
  relMoveTo: 'dx dy',
  resetClip: '',
  restore: '',
  rotate: 'angle',
  save: '',
  scale: 'sx sy',
  selectFontFace: 'family:utf8 slant:FontSlant weight:FontWeight',
  setAntialias: 'antialias:Antialias',
  setDash: 'dashes:[] count:int32 offset',
  setFillRule: 'rule:FillRule',
  setFontSize: 'size',
  setLineCap: 'cap:LineCap',
  setLineJoin: 'join:LineJoin',
  setLineWidth: 'width',
  setMatrix: 'matrix:[6]',
  setMiterLimit: 'limit',
  setOperator: 'operator:Operator',
  setSource: 'pattern:Pattern',
  setSourceRGB: 'red green blue',
  setSourceRGBA: 'red green blue alpha',
  setSourceSurface: 'surface:Surface x y',
  setTolerance: 'tolerance',
  showPage: '',
  showText: 'text:utf8',
  stroke: '',
  strokeExtents: EXTENTS,
  strokePreserve: '',
  textExtents: 'text:utf8 &extents:[6]',
  textPath: 'text:utf8',
  transform: 'matrix:[6]',
  translate: 'tx ty',
  userToDevice: '*x *y',
  userToDeviceDistance: '*dx *dy',
};

/** The fields of the structs of doubles that these methods fill in. */
const RECORDS = {
  textExtents: ['xBearing', 'yBearing', 'width', 'height', 'xAdvance', 'yAdvance'],
  fontExtents: ['ascent', 'descent', 'height', 'maxXAdvance', 'maxYAdvance'],
};

export function overrideContext(Context: NamespaceObject): void {
  const { prototype } = Context;
  // A path has no GType to say how it is freed.
  defineLazy(structTypeNamed('cairo', 'Path'), 'memory', () => ({
    free: cairoLibrary().declare('cairo_path_destroy', 'void', ['pointer']),
  }));
  defineValue(Context, CONSTRUCT, declareConstructor('new cairo.Context', 'Context', 'cairo_create', 'target:Surface'));
  defineValue(prototype, '$dispose', prototype[Symbol.dispose]);
  defineCairoMethods(Context, 'Context', METHODS);
  wrapFunction(prototype, 'setDash', (original) => {
    return function setDash(this: unknown, ...args) {
      // GJS skips the holes of an array.
      if (leniency.enabled && Array.isArray(args[0])) args[0] = args[0].filter((dash) => dash !== undefined);
      return original.apply(this, args);
    };
  });
  for (const [name, fields] of Object.entries(RECORDS)) {
    wrapFunction(
      prototype,
      name,
      (original) =>
        function (...args) {
          const values = original.apply(this, args) as number[] | undefined;
          return Object.fromEntries(fields.map((field, i) => [field, values?.[i]]));
        },
    );
  }
}
