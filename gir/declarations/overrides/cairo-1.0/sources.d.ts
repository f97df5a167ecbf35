// bridge/overrides/cairo/{pattern,region,surface}.ts.
export declare namespace cairo {
  interface Surface {
    finish(): void;
    flush(): void;
    getType(): cairo.SurfaceType;
    getDeviceOffset(): [x: number, y: number];
    getDeviceScale(): [x: number, y: number];
    setDeviceOffset(x: number, y: number): void;
    setDeviceScale(x: number, y: number): void;
    writeToPNG(filename: string): void;
  }

  class ImageSurface extends Surface {
    static createFromPNG(filename: string): ImageSurface;
    constructor(format: Format, width: number, height: number);
    getFormat(): Format;
    getWidth(): number;
    getHeight(): number;
    getStride(): number;
    /** A copy of the pixels. */
    getData(): Uint8Array;
    setData(pixels: Uint8Array): void;
  }

  class PDFSurface extends Surface {
    constructor(filename: string, width: number, height: number);
  }

  class PSSurface extends Surface {
    constructor(filename: string, width: number, height: number);
  }

  class SVGSurface extends Surface {
    constructor(filename: string, width: number, height: number);
  }

  interface Pattern {
    getType(): cairo.PatternType;
    getExtend(): cairo.Extend;
    setExtend(extend: cairo.Extend): void;
    getFilter(): cairo.Filter;
    setFilter(filter: cairo.Filter): void;
    getMatrix(): cairo.Affine;
    setMatrix(matrix: Readonly<cairo.Affine>): void;
  }

  class SolidPattern extends Pattern {
    static createRGB(red: number, green: number, blue: number): SolidPattern;
    static createRGBA(red: number, green: number, blue: number, alpha: number): SolidPattern;
  }

  class SurfacePattern extends Pattern {
    constructor(surface: Surface);
  }

  class Gradient extends Pattern {
    addColorStopRGB(offset: number, red: number, green: number, blue: number): void;
    addColorStopRGBA(offset: number, red: number, green: number, blue: number, alpha: number): void;
  }

  class LinearGradient extends Gradient {
    constructor(x0: number, y0: number, x1: number, y1: number);
  }

  class RadialGradient extends Gradient {
    constructor(cx0: number, cy0: number, radius0: number, cx1: number, cy1: number, radius1: number);
  }

  type Box = Record<'x' | 'y' | 'width' | 'height', number>;

  interface Region {
    numRectangles(): number;
    getRectangle(index: number): cairo.Box;
    union(other: cairo.Region): void;
    unionRectangle(rectangle: cairo.Box): void;
    subtract(other: cairo.Region): void;
    subtractRectangle(rectangle: cairo.Box): void;
    intersect(other: cairo.Region): void;
    intersectRectangle(rectangle: cairo.Box): void;
    xor(other: cairo.Region): void;
    xorRectangle(rectangle: cairo.Box): void;
  }

  namespace Region {
    interface Statics {
      new (): cairo.Region;
    }
  }
}
