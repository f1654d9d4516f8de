import { freePort, request, sharedStack, startInCheckout, until } from '#testing';

test("npx vite serves the console's sources in front of a server", async () => {
  const [stack, port] = [await sharedStack(), await freePort()];
  const url = `http://127.0.0.1:${port}`;
  const line = `npx --no vite apps/console --host 127.0.0.1 --port ${port} --strictPort`;
  const vite = startInCheckout(line, { CUBEWRIGHT_URL: stack.url });
  const textAt = async (path: string) => (await fetch(url + path)).text();
  try {
    const [, main] = await until(async () => /src="\.?(\/src\/[^"]+)"/.exec(await textAt('/')), 120_000);
    expect(await textAt(main)).toContain('createRoot');
    expect(await request(`${url}/graphql`, '{ viewer { name } }', {}, stack.token)).toEqual({
      viewer: { name: 'admin' },
    });
    expect(await request(`${url}/admin/graphql`, '{ __typename }', {}, stack.token)).toEqual({ __typename: 'Query' });
  } finally {
    await vite.stop();
    await stack.stop();
  }
}, 300_000);
