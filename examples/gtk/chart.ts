import Pango from 'gi://Pango';
import PangoCairo from 'gi://PangoCairo';
import Cairo from 'cairo';

/** Draws values from 0 to 1, the first at the right. */
export function drawChart(cr: Cairo.Context, width: number, height: number, values: number[]): void {
  cr.setSourceRGB(1, 1, 1);
  cr.paint();

  for (const [i, value] of values.entries())
    cr.lineTo(width * (1 - i / Math.max(values.length - 1, 1)), height * (1 - value));
  cr.setSourceRGB(0.11, 0.44, 0.85);
  cr.strokePreserve();

  const fade = new Cairo.LinearGradient(0, 0, 0, height);
  fade.addColorStopRGBA(0, 0.11, 0.44, 0.85, 0.5);
  fade.addColorStopRGBA(1, 0.11, 0.44, 0.85, 0.05);
  cr.lineTo(0, height);
  cr.lineTo(width, height);
  cr.setSource(fade);
  cr.fill();

  const layout = PangoCairo.create_layout(cr);
  layout.set_font_description(Pango.FontDescription.from_string('Sans Bold 16'));
  layout.set_text(`${Math.round((values[0] ?? 0) * 100)}%`, -1);
  cr.setSourceRGB(0.15, 0.15, 0.2);
  cr.moveTo(width - layout.get_pixel_size()[0] - 12, 8);
  PangoCairo.show_layout(cr, layout);
}
