import { freePort as freeTestPort } from '#testing';
import { freePort } from './free-port.js';

test.each([freePort, freeTestPort])('a port that awaits its server is given to no other (%#)', async (pick) => {
  const ports: number[] = [];
  while (ports.length < 300) ports.push(await pick());
  expect(new Set(ports).size).toBe(ports.length);
  expect(await freePort(ports[0])).toBe(ports[0]);
});
