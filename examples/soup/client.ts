// gi-bridge run examples/soup/client.ts
// A libsoup client calls a Node server. An async function without its callback returns a promise.
import GLib from 'gi://GLib';
import Soup from 'gi://Soup?version=3.0';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';

const server = createServer(async (request, response) => {
  response.writeHead(201, { 'Content-Type': 'text/plain' }).end((await text(request)).toUpperCase());
});
await once(server.listen(0, '127.0.0.1'), 'listening');
const { port } = server.address() as AddressInfo;

const session = new Soup.Session();
// The server is on this machine, so no proxy applies.
session.set_proxy_resolver(null);

const message = Soup.Message.new('POST', `http://127.0.0.1:${port}/shout`);
if (!message) throw new Error('The URL is not valid');
message.set_request_body_from_bytes('text/plain', new GLib.Bytes(Buffer.from('hello from libsoup')));

const body = await session.send_and_read_async(message, GLib.PRIORITY_DEFAULT, null);
console.log(
  message.status_code,
  message.response_headers.get_one('Content-Type'),
  new TextDecoder().decode(body.toArray()),
);

session.abort();
server.close();
