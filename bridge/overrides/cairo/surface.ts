import { isUint8Array } from 'node:util/types';
import { once } from '../../../gir/lazy.js';
import { defineValue } from '../../base/members.js';
import { invalid, outOfRange, wrongType } from '../../base/mismatch.js';
import { structToC } from '../../codecs/struct.js';
import { bytesAt } from '../../ffi/memory.js';
import type { NamespaceObject } from '../../metadata/override.js';
import { structTypeNamed } from '../../wrappers/struct-type.js';
import { guardType, located } from '../guard.js';
import { cairoLibrary, createBareContext, defineCairoMethods } from './declare.js';
import { defineConstructor, selectClasses, subclass } from './subclasses.js';

const pixelFunctions = once(() => ({
  status: cairoLibrary().declare('cairo_status', 'int32', ['pointer']),
  destroy: cairoLibrary().declare('cairo_destroy', 'void', ['pointer']),
  getData: cairoLibrary().declare('cairo_image_surface_get_data', 'pointer', ['pointer']),
  markDirty: cairoLibrary().declare('cairo_surface_mark_dirty', 'void', ['pointer']),
}));

const addressOf = (surface: unknown) => structToC(structTypeNamed('cairo', 'Surface'), surface);

/** The pixels in place. */
function pixelsOf(surface: NamespaceObject): Uint8Array {
  surface.flush();
  // A finished surface still points to the pixels that it has freed. Only an attempt to draw tells.
  const { status, destroy } = pixelFunctions();
  const probe = createBareContext(addressOf(surface));
  const usable = status(probe) === 0;
  destroy(probe);
  if (!usable) throw invalid('the surface has been finished');
  const data = pixelFunctions().getData(addressOf(surface));
  return data ? bytesAt(data, surface.getStride() * surface.getHeight()) : new Uint8Array(0);
}

function createImageSurface(Surface: NamespaceObject): NamespaceObject {
  const Image = subclass(Surface, 'ImageSurface');
  defineConstructor(Image, 'Surface', 'cairo_image_surface_create', 'format:Format width:int32 height:int32');
  defineConstructor(Image, 'Surface', 'cairo_image_surface_create_from_png', 'filename:filename', 'createFromPNG');
  const getters = { getFormat: '-> Format', getWidth: '-> int32', getHeight: '-> int32', getStride: '-> int32' };
  defineCairoMethods(Image, 'Surface', getters, 'cairo_image_surface');
  defineValue(Image.prototype, 'getData', function (this: NamespaceObject): Uint8Array {
    return located('cairo.ImageSurface.getData()', () => new Uint8Array(pixelsOf(this)));
  });
  defineValue(Image.prototype, 'setData', function (this: NamespaceObject, data: unknown): void {
    located('cairo.ImageSurface.setData()', () => {
      if (!isUint8Array(data)) throw wrongType('a Uint8Array', data);
      const pixels = pixelsOf(this);
      if (data.length !== pixels.length) throw outOfRange(`expected ${pixels.length} bytes, got ${data.length}`);
      pixels.set(data);
    });
    pixelFunctions().markDirty(addressOf(this));
  });
  return Image;
}

function createFileSurface(Surface: NamespaceObject, format: string): NamespaceObject {
  const File = subclass(Surface, `${format}Surface`);
  defineConstructor(File, 'Surface', `cairo_${format.toLowerCase()}_surface_create`, 'filename:filename width height');
  return File;
}

/** Returns the subclasses by name. */
export function overrideSurface(Surface: NamespaceObject): NamespaceObject {
  defineCairoMethods(Surface, 'Surface', {
    finish: '',
    flush: '',
    getType: '-> SurfaceType',
    getDeviceOffset: '&x &y',
    getDeviceScale: '&x &y',
    setDeviceOffset: 'x y',
    setDeviceScale: 'x y',
    writeToPNG: 'filename:filename -> Status',
  });
  // cairo asserts that the scale can be inverted.
  guardType(Surface, 'cairo.Surface', {
    setDeviceScale(x, y) {
      const area = Number(x) * Number(y);
      if (area === 0 || !Number.isFinite(area))
        throw outOfRange(`expected finite factors other than 0, got ${x} and ${y}`);
    },
  });
  const ImageSurface = createImageSurface(Surface);
  const [PDFSurface, PSSurface, SVGSurface] = [
    createFileSurface(Surface, 'PDF'),
    createFileSurface(Surface, 'PS'),
    createFileSurface(Surface, 'SVG'),
  ];
  selectClasses('Surface', { 0: ImageSurface, 1: PDFSurface, 2: PSSurface, 10: SVGSurface });
  return { ImageSurface, PDFSurface, PSSurface, SVGSurface };
}
