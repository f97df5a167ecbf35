// The first task of start.js, as a program for `gi-bridge run`.
import Gio from 'gi://Gio?version=2.0';

Gio.contentTypeIsUnknown('text/plain');
console.log(process.memoryUsage.rss());
process.exit();
