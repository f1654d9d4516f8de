import { request as httpRequest, type IncomingMessage } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { CubewrightError, type Diagnostic, type RefusalCode } from '#types';
import { SavedLogins } from './saved-logins.js';
import { serverUrl } from './server-url.js';
import { ServerRefusal } from './server-refusal.js';

type Variables = Record<string, unknown>;
type Content = string | Uint8Array | AsyncIterable<Uint8Array>;

interface Reply {
  data?: unknown;
  errors?: { message: string; extensions?: { code?: RefusalCode; diagnostics?: Diagnostic[] } }[];
}

/**
 * The command line's way to a server. Every failure is a `CubewrightError` with the server's code, message and
 * diagnostics. It uses `node:http`, as `fetch` gives up on a reply that takes five minutes.
 */
export class ServerClient {
  constructor(
    readonly url: string,
    private readonly token?: string,
  ) {}

  /**
   * The server is `url`, else CUBEWRIGHT_URL, else that of the last `cubewright login`, else the local one. The token
   * is CUBEWRIGHT_TOKEN, else the one that `cubewright login` saved for that server.
   */
  static async connect({ url }: { url?: string }): Promise<ServerClient> {
    const logins = await SavedLogins.read();
    const server = serverUrl(url, logins.latest);
    return new ServerClient(server, process.env.CUBEWRIGHT_TOKEN?.trim() || logins.tokenFor(server));
  }

  /** Runs a document at `/graphql`, and gives its data. */
  api<Data>(query: string, variables: Variables = {}): Promise<Data> {
    return this.run('/graphql', query, variables);
  }

  /** Runs a document at `/admin/graphql`, and gives its data. */
  admin<Data>(query: string, variables: Variables = {}): Promise<Data> {
    return this.run('/admin/graphql', query, variables);
  }

  /** Stages a file on the server, and gives the ID that mutations take. */
  async upload(name: string, content: Uint8Array | AsyncIterable<Uint8Array>): Promise<string> {
    const response = await this.send(`/files?name=${encodeURIComponent(name)}`, 'application/octet-stream', content);
    return ((await this.read(response)) as { id: string }).id;
  }

  /** The bytes at a path that the server gave, such as `/files/ID`. */
  async download(path: string): Promise<IncomingMessage> {
    const response = await this.send(path);
    if (response.statusCode !== 200) await this.read(response);
    return response;
  }

  private async run<Data>(path: string, query: string, variables: Variables): Promise<Data> {
    const response = await this.send(path, 'application/json', JSON.stringify({ query, variables }));
    return (await this.read(response)).data as Data;
  }

  private send(path: string, type?: string, content: Content = ''): Promise<IncomingMessage> {
    const headers = {
      ...(type && { 'content-type': type }),
      ...(this.token && { authorization: `Bearer ${this.token}` }),
    };
    const start = this.url.startsWith('https:') ? httpsRequest : httpRequest;
    return new Promise((resolve, reject) => {
      const request = start(this.url + path, { method: type ? 'POST' : 'GET', headers }, resolve);
      request.on('error', ({ code, message }: NodeJS.ErrnoException) => {
        const cure = 'Check --url, or start a server with `cubewright serve`.';
        reject(new CubewrightError('NOT_FOUND', `No answer from ${this.url} (${code ?? message}). ${cure}`));
      });
      if (typeof content === 'string' || content instanceof Uint8Array) request.end(content);
      else pipeline(Readable.from(content).once('error', reject), request).catch(reject);
    });
  }

  private async read(response: IncomingMessage): Promise<Reply> {
    const reply = (await text(response)
      .then(JSON.parse)
      .catch(() => null)) as Reply | null;
    if (reply?.errors?.length) {
      const [{ message, extensions: { code = 'INVALID_ARGUMENT', diagnostics } = {} }] = reply.errors;
      const signIn = (code as string) === 'UNAUTHENTICATED' && !message.includes('password');
      const cure = signIn ? ' Run `cubewright login`, or set CUBEWRIGHT_TOKEN.' : '';
      throw new ServerRefusal(code, message + cure, diagnostics);
    }
    if (reply && response.statusCode! < 300) return reply;
    throw new CubewrightError(
      'NOT_FOUND',
      `${this.url} did not answer as a Cubewright server does (HTTP ${response.statusCode}). Check --url.`,
    );
  }
}
