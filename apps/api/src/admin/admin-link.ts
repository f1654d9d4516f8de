import { Injectable } from '@nestjs/common';
import { Dispatcher } from '#dispatch';
import type { RequestContext } from '#service';
import { CubewrightError, type Diagnostic, type RefusalCode } from '#types';
import { ADMIN_AWAY } from './forward-admin.js';

interface Reply<Answer> {
  data: { answer: Answer };
  errors?: { message: string; extensions: { code: RefusalCode; diagnostics?: Diagnostic[] } }[];
}

/** The API's own requests to the admin service, for work that has to read a model. */
@Injectable()
export class AdminLink {
  constructor(private readonly dispatcher: Dispatcher) {}

  async isUp(): Promise<boolean> {
    return this.send('/health', { signal: AbortSignal.timeout(2000) }).then(
      async (response) => (await response.text()) !== '' && response.ok,
      () => false,
    );
  }

  /** Runs a document with the caller's token, and gives its field `answer`. */
  async ask<Answer>({ authorization = '' }: RequestContext, query: string, variables: object): Promise<Answer> {
    const headers = { authorization, 'content-type': 'application/json' };
    const response = await this.send('/admin/graphql', {
      method: 'POST',
      headers,
      body: JSON.stringify({ query, variables }),
    });
    const { data, errors: [error] = [] } = (await response.json()) as Reply<Answer>;
    if (error) throw new CubewrightError(error.extensions.code, error.message, error.extensions.diagnostics);
    return data.answer;
  }

  private send(path: string, options: RequestInit): Promise<Response> {
    return fetch(new URL(path, this.dispatcher.settings.adminUrl), options).catch(() => {
      throw new CubewrightError('SERVER_LOST', ADMIN_AWAY);
    });
  }
}
