import { outOfRange, wrongType } from '../../base/mismatch.js';
import type { NamespaceObject } from '../../metadata/override.js';
import { structTypeNamed } from '../../wrappers/struct-type.js';
import { guardType, located, wrapFunction } from '../guard.js';
import { defineCairoMethods } from './declare.js';
import { defineConstructor } from './subclasses.js';

const OPERATIONS = ['union', 'subtract', 'intersect', 'xor'];

/** As in GJS, a region's rectangles are plain objects. */
function plainRectangle(rectangle: unknown): object {
  if (typeof rectangle !== 'object' || rectangle === null) throw wrongType('a rectangle', rectangle);
  const { x, y, width, height } = rectangle as NamespaceObject;
  if (width < 0 || height < 0) throw outOfRange(`a rectangle cannot be ${width} by ${height}`);
  return { x, y, width, height };
}

export function overrideRegion(Region: NamespaceObject): void {
  const { prototype } = Region;
  defineConstructor(Region, 'Region', 'cairo_region_create', '');
  defineCairoMethods(Region, 'Region', {
    numRectangles: '-> int32',
    getRectangle: 'index:int32 &rectangle:RectangleInt',
  });
  for (const operation of OPERATIONS) {
    const name = `${operation}Rectangle`;
    defineCairoMethods(Region, 'Region', {
      [operation]: 'other:Region -> Status',
      [name]: 'rectangle:RectangleInt -> Status',
    });
    wrapFunction(
      prototype,
      name,
      (original) =>
        function (rectangle) {
          const fields = located(`cairo.Region.${name}()`, () => plainRectangle(rectangle));
          return original.call(this, new (structTypeNamed('cairo', 'RectangleInt').class)(fields));
        },
    );
  }
  wrapFunction(
    prototype,
    'getRectangle',
    (original) =>
      function (index) {
        return plainRectangle(original.call(this, index));
      },
  );
  guardType(Region, 'cairo.Region', {
    getRectangle(index) {
      const count = this.numRectangles();
      if (Number(index) < 0 || Number(index) >= count)
        throw outOfRange(`there is no rectangle ${index}: the region has ${count}`);
    },
  });
}
