import { getToken, setToken } from '../session/token.js';
import { ServerError, type ErrorBody } from './server-error.js';

/** A request with the user's token. It gives only a successful response. */
export async function send(path: string, init: RequestInit = {}, token = getToken()): Promise<Response> {
  const headers = { ...init.headers, ...(token && { authorization: `Bearer ${token}` }) };
  const response = await fetch(path, { ...init, headers }).catch((error: unknown) => {
    throw init.signal?.aborted ? error : unreachable();
  });
  if (response.ok) return response;
  const body = (await response.json().catch(() => ({}))) as { errors?: ErrorBody[] };
  if (response.status === 401 && token === getToken()) setToken(null);
  throw body.errors ? new ServerError(body.errors[0]) : unreachable();
}

function unreachable(): ServerError {
  const message = 'The server cannot be reached. Check your connection and try again.';
  return new ServerError({ message, extensions: { code: 'UNREACHABLE' } });
}
