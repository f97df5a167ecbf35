import GdkPixbuf from 'gi://GdkPixbuf';
import GLib from 'gi://GLib';
import Pango from 'gi://Pango';
import PangoCairo from 'gi://PangoCairo';
import Cairo from 'cairo';

const show = (...values) => print(JSON.stringify(values));
const file = `${ARGV[0]}/drawing.png`;

// The pixels and not the file: Node has a zlib of its own, which compresses differently.
function showPixels(surface) {
  surface.writeToPNG(file);
  print(GLib.compute_checksum_for_data(GLib.ChecksumType.MD5, GdkPixbuf.Pixbuf.new_from_file(file).get_pixels()));
}

const surface = new Cairo.ImageSurface(Cairo.Format.ARGB32, 120, 90);
const cr = new Cairo.Context(surface);
show(surface.getFormat(), surface.getWidth(), surface.getHeight(), surface.getStride(), surface.getType());
show(cr.getTarget() instanceof Cairo.ImageSurface, cr.getSource() instanceof Cairo.SolidPattern);

const linear = new Cairo.LinearGradient(0, 0, 120, 0);
linear.addColorStopRGB(0, 1, 0, 0);
linear.addColorStopRGBA(1, 0, 0, 1, 0.5);
cr.setSource(linear);
cr.paint();
show(cr.getSource() instanceof Cairo.LinearGradient, linear instanceof Cairo.Gradient, linear.getType());
showPixels(surface);

cr.save();
cr.translate(10, 5);
cr.rotate(0.1);
cr.scale(2, 1.5);
show(cr.userToDevice(1, 2), cr.userToDeviceDistance(1, 2), cr.deviceToUser(3, 4), cr.deviceToUserDistance(3, 4));
cr.moveTo(1, 1);
cr.lineTo(20, 4);
cr.curveTo(25, 10, 30, 20, 10, 30);
cr.relLineTo(-3, -3);
cr.relCurveTo(1, 2, 3, 4, 5, -6);
cr.closePath();
cr.relMoveTo(5, 5);
cr.newSubPath();
cr.arc(30, 30, 10, 0, 4);
cr.arcNegative(30, 30, 5, 4, 0);
show(
  cr.hasCurrentPoint(),
  cr.getCurrentPoint(),
  cr.fillExtents(),
  cr.strokeExtents(),
  cr.inFill(15, 10),
  cr.inStroke(0, 50),
);
const path = cr.copyPath();
cr.setFillRule(Cairo.FillRule.EVEN_ODD);
cr.setSourceRGBA(0, 0.5, 0, 0.75);
cr.fillPreserve();
cr.setDash([3, 1], 0.5);
cr.setLineWidth(1.5);
cr.setLineCap(Cairo.LineCap.ROUND);
cr.setLineJoin(Cairo.LineJoin.BEVEL);
cr.setMiterLimit(4);
cr.setTolerance(0.25);
cr.setAntialias(Cairo.Antialias.GRAY);
cr.setOperator(Cairo.Operator.MULTIPLY);
cr.stroke();
show(cr.getDashCount(), cr.getLineWidth(), cr.getLineCap(), cr.getLineJoin(), cr.getMiterLimit(), cr.getTolerance());
show(cr.getAntialias(), cr.getOperator(), cr.getFillRule());
cr.restore();
showPixels(surface);

cr.pushGroupWithContent(Cairo.Content.COLOR_ALPHA);
cr.appendPath(path);
cr.setSource(Cairo.SolidPattern.createRGB(1, 1, 0));
cr.fill();
const group = cr.popGroup();
group.setExtend(Cairo.Extend.REFLECT);
group.setFilter(Cairo.Filter.NEAREST);
show(group instanceof Cairo.SurfacePattern, group.getExtend(), group.getFilter());
const radial = new Cairo.RadialGradient(20, 20, 2, 20, 20, 40);
radial.addColorStopRGBA(0, 0, 0, 0, 1);
radial.addColorStopRGBA(1, 0, 0, 0, 0);
cr.rectangle(5, 5, 50, 40);
cr.clip();
show(cr.clipExtents());
cr.setSource(group);
cr.mask(radial);
cr.resetClip();
cr.setSourceSurface(Cairo.ImageSurface.createFromPNG(file), 60, 45);
cr.paintWithAlpha(0.5);
showPixels(surface);

cr.setSourceRGB(0, 0, 0);
cr.selectFontFace('DejaVu Sans', Cairo.FontSlant.NORMAL, Cairo.FontWeight.BOLD);
cr.setFontSize(14);
show(cr.textExtents('Größe'));
cr.moveTo(5, 60);
cr.showText('Größe');
const layout = PangoCairo.create_layout(cr);
layout.set_font_description(Pango.FontDescription.from_string('DejaVu Sans 10'));
layout.set_markup('<i>Pango</i> text', -1);
cr.moveTo(5, 65);
PangoCairo.show_layout(cr, layout);
show(layout.get_pixel_size());
showPixels(surface);
cr.$dispose();

surface.setDeviceOffset(1, 2);
surface.setDeviceScale(2, 3);
show(surface.getDeviceOffset(), surface.getDeviceScale());
for (const kind of ['PDF', 'PS', 'SVG']) {
  const target = new Cairo.Context(new Cairo[`${kind}Surface`](`${ARGV[0]}/page.${kind}`, 100, 50)).getTarget();
  show(kind, target instanceof Cairo[`${kind}Surface`]);
}

const region = new Cairo.Region();
region.unionRectangle({ x: 0, y: 0, width: 10, height: 10 });
region.subtractRectangle({ x: 0, y: 0, width: 5, height: 5 });
const other = new Cairo.Region();
other.unionRectangle({ x: 0, y: 0, width: 8, height: 8 });
region.intersect(other);
show(region.numRectangles(), region.getRectangle(0), region.getRectangle(1));
print('end');
