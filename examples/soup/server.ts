// gi-bridge run examples/soup/server.ts
// A libsoup server answers Node's fetch. Both share one thread, and no main loop has to be started.
import Soup from 'gi://Soup?version=3.0';
import { setTimeout } from 'node:timers/promises';

const server = new Soup.Server();

server.add_handler('/hello', (_server, message, _path, query) => {
  message.set_status(Soup.Status.OK, null);
  message.set_response(
    'text/plain; charset=utf-8',
    Soup.MemoryUse.COPY,
    Buffer.from(`Hello, ${query?.name ?? 'world'}!`),
  );
});

// A paused message waits for whatever the handler awaits.
server.add_handler('/sum', async (_server, message) => {
  const numbers: number[] = JSON.parse(new TextDecoder().decode(message.get_request_body().flatten().toArray()));
  message.pause();
  await setTimeout(10);
  const sum = numbers.reduce((total, each) => total + each, 0);
  message.set_status(Soup.Status.OK, null);
  message.set_response('application/json', Soup.MemoryUse.COPY, Buffer.from(JSON.stringify({ sum })));
  message.unpause();
});

server.listen_local(0, Soup.ServerListenOptions.IPV4_ONLY);
const base = server.get_uris()[0]?.to_string();

console.log(await (await fetch(`${base}hello?name=Zoë`)).text());
console.log(await (await fetch(`${base}sum`, { method: 'POST', body: '[1, 2, 3]' })).json());
console.log((await fetch(`${base}elsewhere`)).status);

server.disconnect();
