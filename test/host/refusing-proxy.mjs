import { once } from 'node:events';
import WebSocket, { WebSocketServer } from 'ws';

/** Proxies a real inspector but rejects the `refused` methods, to simulate an engine that lacks them. */
export async function startRefusingProxy(inspectorAddress, refused) {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  server.on('connection', (client) => {
    const engine = new WebSocket(inspectorAddress);
    const opened = once(engine, 'open');
    for (const [socket, other] of [
      [client, engine],
      [engine, client],
    ])
      socket.on('error', () => other.terminate()).on('close', () => other.close());
    engine.on('message', (data) => client.send(String(data)));
    client.on('message', async (data) => {
      await opened;
      const { id, method } = JSON.parse(data);
      const error = { code: -32601, message: `Unsupported method '${method}'` };
      if (refused.includes(method)) client.send(JSON.stringify({ id, error }));
      else engine.send(String(data));
    });
  });
  await once(server, 'listening');
  return { address: `ws://127.0.0.1:${server.address().port}`, close: () => server.close() };
}
