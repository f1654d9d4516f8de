import { request as httpRequest, type ClientRequest, type IncomingMessage } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { pipeline, type Duplex } from 'node:stream';
import type { RequestHandler } from 'express';
import { sendFailure } from '#service';

export const ADMIN_AWAY = 'The admin service cannot be reached; check that it runs at CUBEWRIGHT_ADMIN_URL';

/** They describe one connection, and not the message. */
const HOP_HEADERS = ['connection', 'keep-alive', 'host', 'expect', 'upgrade', 'proxy-authorization', 'te'];

/** Passes requests and WebSockets under `/admin/` to the admin service, which checks the token itself. */
export function forwardAdmin(adminUrl: string): {
  handler: RequestHandler;
  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): boolean;
} {
  const target = new URL(adminUrl);
  const send = ({ method, url, headers }: IncomingMessage, added = {}): ClientRequest =>
    (target.protocol === 'https:' ? httpsRequest : httpRequest)(target, {
      method,
      path: url,
      headers: { ...endToEnd(headers), ...added },
    });

  return {
    handler: function adminForwarder(request, response, next) {
      if (!request.url.startsWith('/admin/')) return next();
      const onward = send(request)
        .on('response', (answer) => {
          response.writeHead(answer.statusCode!, endToEnd(answer.headers));
          pipeline(answer, response, () => undefined);
        })
        .on(
          'error',
          () => response.writableEnded || sendFailure(response, { code: 'SERVER_LOST', message: ADMIN_AWAY }),
        );
      response.on('close', () => response.writableFinished || onward.destroy());
      request.pipe(onward);
    },

    upgrade(request, socket, head) {
      if (!request.url?.startsWith('/admin/')) return false;
      const refuse = (status: string): void => void socket.end(`HTTP/1.1 ${status}\r\nconnection: close\r\n\r\n`);
      send(request, { connection: 'upgrade', upgrade: 'websocket' })
        .on('upgrade', ({ headers }, admin, adminHead) => {
          const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}\r\n`);
          socket.write(`HTTP/1.1 101 Switching Protocols\r\n${lines.join('')}\r\n`);
          socket.write(adminHead);
          admin.write(head);
          pipeline(socket, admin, () => admin.destroy());
          pipeline(admin, socket, () => socket.destroy());
        })
        .on('response', (answer) => refuse(`${answer.resume().statusCode} ${answer.statusMessage}`))
        .on('error', () => refuse('503 Service Unavailable'))
        .end();
      return true;
    },
  };
}

function endToEnd(headers: IncomingMessage['headers']): IncomingMessage['headers'] {
  return Object.fromEntries(Object.entries(headers).filter(([name]) => !HOP_HEADERS.includes(name)));
}
