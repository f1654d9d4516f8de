import type { Answer, Stack } from '#testing';

/** Sends a file to a server, and gives its ID. */
export async function stageFile(stack: Stack, content: string | Uint8Array): Promise<string> {
  const headers = { authorization: `Bearer ${stack.token}` };
  const response = await fetch(`${stack.url}/files?name=sent`, { method: 'POST', headers, body: Buffer.from(content) });
  return ((await response.json()) as Answer).id;
}

export async function fetchFile(stack: Stack, path: string): Promise<Buffer> {
  const response = await fetch(stack.url + path, { headers: { authorization: `Bearer ${stack.token}` } });
  return Buffer.from(await response.arrayBuffer());
}

/** Gives the warnings. */
export async function uploadFile(stack: Stack, instance: string, content: string | Uint8Array): Promise<Answer[]> {
  const mutation = `mutation ($instance: ID!, $file: ID!) {
    upload(instance: $instance, collection: "PLAN", file: $file) { messages { code text } }
  }`;
  return (await stack.query(mutation, { instance, file: await stageFile(stack, content) })).upload.messages;
}

export async function importCapture(stack: Stack, zip: Uint8Array, id: string): Promise<Answer[]> {
  const mutation = 'mutation ($file: ID!, $id: ID) { importCapture(file: $file, id: $id) { messages { text } } }';
  return (await stack.admin(mutation, { file: await stageFile(stack, zip), id })).importCapture.messages;
}
