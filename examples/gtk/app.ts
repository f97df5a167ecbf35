// gi-bridge run examples/gtk/app.ts
// Readings arrive over HTTP while the window is open: the program prints the command that sends one.
import Gtk from 'gi://Gtk?version=4.0';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { freemem, totalmem } from 'node:os';
import { text } from 'node:stream/consumers';
import { gtype } from 'gi-bridge';
import { drawChart } from './chart.js';
import type { ReadingList } from './model.js';
import './model.js';

@gtype('ReadingsWindow', {
  Template: new URL('window.ui', import.meta.url),
  Children: ['chart', 'readings', 'selection'],
})
class ReadingsWindow extends Gtk.ApplicationWindow {
  // `declare`, because a real field would overwrite what the template has put there.
  declare chart: Gtk.DrawingArea;
  declare readings: ReadingList;
  declare selection: Gtk.SingleSelection;

  constructor(application: Gtk.Application) {
    super({ application });
    this.chart.set_draw_func((_area, cr, width, height) => {
      const { selected } = this.selection;
      drawChart(cr, width, height, this.readings.values.slice(selected, selected + 120));
    });
    this.refresh();
  }

  add(value: number): void {
    this.readings.add(value);
    this.selection.selected = 0;
  }

  // The template names these two as signal handlers.
  onMeasure(): void {
    this.add(freemem() / totalmem());
  }

  refresh(): void {
    const total = this.readings.values.length;
    this.title = `Reading ${total - this.selection.selected} of ${total}`;
    this.chart.queue_draw();
  }
}

const app = new Gtk.Application({ application_id: 'org.example.Readings' });
let window: ReadingsWindow | undefined;

const server = createServer(async (request, response) => {
  const value = Number.parseFloat(await text(request));
  if (!(value >= 0 && value <= 1)) return void response.writeHead(400).end('Send a number from 0 to 1\n');
  window?.add(value);
  response.end();
});

app.connect('startup', () => {
  window = new ReadingsWindow(app);
  server.listen(0, '127.0.0.1', () =>
    console.log(`curl -d 0.9 http://127.0.0.1:${(server.address() as AddressInfo).port}`),
  );
});
app.connect('activate', () => window?.present());
app.connect('shutdown', () => server.close());

process.exitCode = await app.runAsync(process.argv.slice(1));
