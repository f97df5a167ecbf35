// bridge/overrides/cairo/context.ts.
export declare namespace cairo {
  type Affine = [xx: number, yx: number, xy: number, yy: number, x0: number, y0: number];

  interface Context {
    /** Releases the context now. */
    $dispose(): void;
    appendPath(path: cairo.Path): void;
    arc(xc: number, yc: number, radius: number, angle1: number, angle2: number): void;
    arcNegative(xc: number, yc: number, radius: number, angle1: number, angle2: number): void;
    clip(): void;
    clipExtents(): [x1: number, y1: number, x2: number, y2: number];
    clipPreserve(): void;
    closePath(): void;
    copyPage(): void;
    copyPath(): cairo.Path;
    copyPathFlat(): cairo.Path;
    curveTo(x1: number, y1: number, x2: number, y2: number, x3: number, y3: number): void;
    deviceToUser(x: number, y: number): [x: number, y: number];
    deviceToUserDistance(dx: number, dy: number): [dx: number, dy: number];
    fill(): void;
    fillExtents(): [x1: number, y1: number, x2: number, y2: number];
    fillPreserve(): void;
    fontExtents(): Record<'ascent' | 'descent' | 'height' | 'maxXAdvance' | 'maxYAdvance', number>;
    getAntialias(): cairo.Antialias;
    getCurrentPoint(): [x: number, y: number];
    getDashCount(): number;
    getFillRule(): cairo.FillRule;
    getGroupTarget(): cairo.Surface;
    getLineCap(): cairo.LineCap;
    getLineJoin(): cairo.LineJoin;
    getLineWidth(): number;
    getMatrix(): cairo.Affine;
    getMiterLimit(): number;
    getOperator(): cairo.Operator;
    getSource(): cairo.Pattern;
    getTarget(): cairo.Surface;
    getTolerance(): number;
    hasCurrentPoint(): boolean;
    identityMatrix(): void;
    inClip(x: number, y: number): boolean;
    inFill(x: number, y: number): boolean;
    inStroke(x: number, y: number): boolean;
    lineTo(x: number, y: number): void;
    mask(pattern: cairo.Pattern): void;
    maskSurface(surface: cairo.Surface, x: number, y: number): void;
    moveTo(x: number, y: number): void;
    newPath(): void;
    newSubPath(): void;
    paint(): void;
    paintWithAlpha(alpha: number): void;
    pathExtents(): [x1: number, y1: number, x2: number, y2: number];
    popGroup(): cairo.Pattern;
    popGroupToSource(): void;
    pushGroup(): void;
    pushGroupWithContent(content: cairo.Content): void;
    rectangle(x: number, y: number, width: number, height: number): void;
    relCurveTo(dx1: number, dy1: number, dx2: number, dy2: number, dx3: number, dy3: number): void;
    relLineTo(dx: number, dy: number): void;
    relMoveTo(dx: number, dy: number): void;
    resetClip(): void;
    restore(): void;
    rotate(angle: number): void;
    save(): void;
    scale(sx: number, sy: number): void;
    selectFontFace(family: string, slant: cairo.FontSlant, weight: cairo.FontWeight): void;
    setAntialias(antialias: cairo.Antialias): void;
    setDash(dashes: readonly number[], offset: number): void;
    setFillRule(rule: cairo.FillRule): void;
    setFontSize(size: number): void;
    setLineCap(cap: cairo.LineCap): void;
    setLineJoin(join: cairo.LineJoin): void;
    setLineWidth(width: number): void;
    setMatrix(matrix: Readonly<cairo.Affine>): void;
    setMiterLimit(limit: number): void;
    setOperator(operator: cairo.Operator): void;
    setSource(pattern: cairo.Pattern): void;
    setSourceRGB(red: number, green: number, blue: number): void;
    setSourceRGBA(red: number, green: number, blue: number, alpha: number): void;
    setSourceSurface(surface: cairo.Surface, x: number, y: number): void;
    setTolerance(tolerance: number): void;
    showPage(): void;
    showText(text: string): void;
    stroke(): void;
    strokeExtents(): [x1: number, y1: number, x2: number, y2: number];
    strokePreserve(): void;
    textExtents(text: string): Record<'xBearing' | 'yBearing' | 'width' | 'height' | 'xAdvance' | 'yAdvance', number>;
    textPath(text: string): void;
    transform(matrix: Readonly<cairo.Affine>): void;
    translate(tx: number, ty: number): void;
    userToDevice(x: number, y: number): [x: number, y: number];
    userToDeviceDistance(dx: number, dy: number): [dx: number, dy: number];
  }

  namespace Context {
    interface Statics {
      new (target: cairo.Surface): cairo.Context;
    }
  }
}
