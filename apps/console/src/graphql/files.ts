import { send } from './send.js';

/** Sends a file to the server, and gives the ID that mutations take. */
export async function stageFile(name: string, content: Blob): Promise<string> {
  const response = await send(`/files?name=${encodeURIComponent(name)}`, {
    method: 'POST',
    headers: { 'content-type': 'application/octet-stream' },
    body: content,
  });
  return ((await response.json()) as { id: string }).id;
}

/** Hands a file of the server, such as `/files/ID`, to the browser's downloads. */
export async function downloadFile(path: string, name?: string): Promise<void> {
  const response = await send(path);
  const offered = /filename="([^"]+)"/.exec(response.headers.get('content-disposition') ?? '')?.[1];
  saveFile(name ?? offered ?? 'download', await response.blob());
}

export function saveFile(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
