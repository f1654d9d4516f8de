import { UsageError } from '../usage-error.js';

/** The server that a command means, in the one spelling under which its token is saved. */
export function serverUrl(given: string | undefined, latest: string | undefined): string {
  const typed = given ?? (process.env.CUBEWRIGHT_URL || latest) ?? 'http://127.0.0.1:4000';
  const url = URL.parse(typed);
  if (!url || !['http:', 'https:'].includes(url.protocol)) {
    throw new UsageError(`${typed} is not a server's URL. Write it as http://127.0.0.1:4000.`);
  }
  return url.origin + url.pathname.replace(/(\/graphql)?\/*$/, '');
}
