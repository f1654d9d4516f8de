import { createRequire } from 'node:module';
import { attachTrees, hostInstance } from '#engine';
import { bindModelText, modelText as textOf, readCapture, readDefinition } from '#folder';
import { recordLayouts } from '#metadata';
import { instanceId, type Store } from '#store';
import { CubewrightError, type Limits, type Message } from '#types';

export interface ImportRequest {
  file: string;
  /** By default, those of the capture. */
  id: string | null;
  type: string | null;
  user: string;
}

export interface Imported {
  instance: string;
  messages: Message[];
}

/** Calculates a staged capture, and stores it as an instance with its own rows: all or nothing. */
export async function importCapture(store: Store, request: ImportRequest, limits: Limits): Promise<Imported> {
  const {
    manifest,
    modelText,
    tables,
    state: states,
    attachments,
  } = await readCapture(await store.files.readWhole(request.file), limits);
  const instance = instanceId(request.id ?? manifest.instance);
  const text = request.type === null ? modelText : renamed(modelText, request.type);
  const model = attachTrees(bindModelText(text, limits), attachments);
  const records = recordLayouts(model)
    .map((layout) => ({ layout, table: tables.get(layout.record) }))
    .filter(({ table }) => table);

  const differences = hostInstance(model, tables, { state: states }).differences(manifest.digests);
  const messages = differences.map((text): Message => ({ code: 'CAPTURE_DIFFERS', severity: 'warning', text }));
  const { version } = createRequire(import.meta.url)('cubewright/package.json') as { version: string };
  if (manifest.productVersion !== version) {
    const text = `The capture was made by version ${manifest.productVersion}, and this server is version ${version}`;
    messages.unshift({ code: 'CAPTURE_VERSION', severity: 'warning', text });
  }
  const { name: type, collections } = model.definition;
  const pushed = { type, text, collections, user: request.user, records, states, attachments };
  await store.definitions.importInstance(pushed, instance);
  return { instance, messages };
}

/** The same text, with another name for the model. */
function renamed(text: string, name: string): string {
  if (!/^[A-Z]\w{0,29}$/i.test(name))
    throw new CubewrightError(
      'INVALID_ARGUMENT',
      'The name of a type is a letter, then up to 29 letters, digits and underscores',
    );
  return textOf({ ...readDefinition(text).definition, name: name.toUpperCase() }, text);
}
