import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { JWTPayload } from 'jose';

export interface TestProvider {
  issuer: string;
  /** A token for the audience `cubewright` that lasts an hour, unless the claims say otherwise. */
  sign(claims: JWTPayload, withUnpublishedKey?: boolean): Promise<string>;
  stop(): void;
}

/** An OIDC provider's discovery document and keys, on loopback. */
export async function startProvider(): Promise<TestProvider> {
  const { exportJWK, generateKeyPair, SignJWT } = await import('jose');
  const [published, unpublished] = await Promise.all([generateKeyPair('RS256'), generateKeyPair('RS256')]);
  const keys = [{ ...(await exportJWK(published.publicKey)), kid: 'one' }];
  const server = createServer(({ url }, response) => {
    const documents: Record<string, object> = {
      '/.well-known/openid-configuration': { issuer, jwks_uri: `${issuer}/keys` },
      '/keys': { keys },
    };
    response.writeHead(documents[url!] ? 200 : 404).end(JSON.stringify(documents[url!]));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const issuer = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    issuer,
    sign: (claims, withUnpublishedKey) =>
      new SignJWT({ iss: issuer, aud: 'cubewright', exp: Math.floor(Date.now() / 1000) + 3600, ...claims })
        .setProtectedHeader({ alg: 'RS256', kid: 'one' })
        .sign((withUnpublishedKey ? unpublished : published).privateKey),
    stop: () => void server.close().closeAllConnections(),
  };
}
