import { parentPort, workerData } from 'node:worker_threads';
import { CallQueue } from './call-queue.js';
import type { FromThread, ThreadSettings, ToThread } from './protocol.js';

if (!parentPort) throw new Error('This module runs only as the thread of an instance');
const port = parentPort;
const queue = new CallQueue(
  workerData as ThreadSettings,
  (message: FromThread) => port.postMessage(message),
  () => port.close(),
);
port.on('message', (message: ToThread) => queue.receive(message));
