import { once } from 'node:events';
import { type AddressInfo, connect, createServer } from 'node:net';

/**
 * A loopback port that nothing listens on: the preferred one if possible. Seconds may pass until it is used, so a closed
 * connection is left on it. A server can still ask for it, but for a minute Linux gives it to none that asks for any port.
 */
export async function freePort(preferred = 0): Promise<number> {
  const probe = createServer((socket) => socket.destroy());
  try {
    await once(probe.listen(preferred, '127.0.0.1'), 'listening');
  } catch (error) {
    if (preferred === 0) throw error;
    return freePort();
  }
  const { port } = probe.address() as AddressInfo;
  await once(connect(port, '127.0.0.1').resume(), 'close');
  await once(probe.close(), 'close');
  return port;
}
