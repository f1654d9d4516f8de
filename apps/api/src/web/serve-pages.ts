import { existsSync } from 'node:fs';
import type { ServerResponse } from 'node:http';
import { fileURLToPath } from 'node:url';
import express, { type Express } from 'express';

const DIST = fileURLToPath(new URL('../../', import.meta.url));

/** The browser itself then refuses any request to another host. */
const POLICY = [
  "default-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "worker-src 'self' blob:",
  "frame-ancestors 'none'",
].join('; ');

/** GraphiQL at `/graphiql/`, and the console, where it is built, at `/`. Their files hold no data and need no token. */
export function servePages(server: Express): void {
  server.use('/graphiql', files('graphiql'));
  server.use(files('console'));
  server.get('/{*page}', (request, response, next) => {
    const isPage = /\btext\/html\b/.test(request.headers.accept ?? '') || request.path === '/';
    if (!isPage || /^\/(files|health|metrics|graphiql)(\/|$)/.test(request.path)) return next();
    if (request.path === '/graphql' || !existsSync(`${DIST}console/index.html`)) return response.redirect('/graphiql/');
    // The console reads the path, so that every view has a URL.
    setHeaders(response, 'index.html');
    response.sendFile('index.html', { root: `${DIST}console` });
  });
}

function files(folder: string): express.RequestHandler {
  return express.static(DIST + folder, { setHeaders, cacheControl: false });
}

function setHeaders(response: ServerResponse, path: string): void {
  response.setHeader('content-security-policy', POLICY);
  // The name of an asset changes with its content.
  response.setHeader(
    'cache-control',
    /[\\/]assets[\\/][^\\/]+$/.test(path) ? 'max-age=31536000, immutable' : 'no-cache',
  );
}
