import { randomUUID } from 'node:crypto';
import { chmod, lstat, mkdir, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { ModelStorage, SavedModel } from '#metadata';
import { CubewrightError, DEFAULT_LIMITS } from '#types';
import { MODEL_FILE } from '../model/parse-model.js';
import { readModelText } from '../read-model.js';
import { STATE_FILE } from '../state/read-folder-state.js';
import { refuseIfNamedInData, renamedStateFile } from './folder-renames.js';
import { modelText, readDefinition } from './model-text.js';

const writing = new Map<string, Promise<unknown>>();

/** The model.yaml of a folder, as a place to keep a model. The data files are never touched. */
export function modelFolder(path: string): ModelStorage {
  if (typeof path !== 'string')
    throw new CubewrightError('INVALID_ARGUMENT', 'The path of a model folder must be a string');
  const file = join(path, MODEL_FILE);
  const currentText = async (): Promise<string | undefined> =>
    (await lstat(file).catch(() => null)) ? readModelText(path, DEFAULT_LIMITS) : undefined;
  const saved = (text: string): SavedModel => ({ ...readDefinition(text), text });

  const write: ModelStorage['write'] = async (definition, { base, renames, template = base }) => {
    const text = modelText(definition, template?.text, renames);
    const current = await currentText();
    if (current !== undefined && !base)
      throw new CubewrightError('ALREADY_EXISTS', `${file} exists; choose another folder`);
    if (current !== base?.text)
      throw new CubewrightError('STALE_VERSION', `${file} has changed since it was read; read it and edit again`);
    if (current === undefined) {
      await mkdir(path, { recursive: true });
      await writeFile(file, text, { flag: 'wx' });
    } else if (base && text !== current) {
      await refuseIfNamedInData(path, base.definition, renames);
      const state = await renamedStateFile(path, renames);
      await replaceFile(file, text);
      if (state !== null) await replaceFile(join(path, STATE_FILE), state);
    }
    return saved(text);
  };

  return {
    read: async () => saved(await readModelText(path, DEFAULT_LIMITS)),

    write: (definition, request) => inTurn(resolve(file), () => write(definition, request)),

    async delete() {
      await readModelText(path, DEFAULT_LIMITS);
      await rm(file);
    },
  };
}

/** Two saves in one process must not both find the file unchanged. */
function inTurn<T>(file: string, work: () => Promise<T>): Promise<T> {
  const turn = (writing.get(file) ?? Promise.resolve()).then(work, work);
  writing.set(file, turn);
  return turn.finally(() => writing.get(file) === turn && writing.delete(file));
}

/** A crash leaves the old text or the new, never a part of one. */
async function replaceFile(path: string, text: string): Promise<void> {
  const file = await realpath(path);
  const draft = `${file}.${randomUUID()}`;
  try {
    await writeFile(draft, text, { flag: 'wx' });
    await chmod(draft, (await stat(file)).mode);
    await rename(draft, file);
  } finally {
    await rm(draft, { force: true });
  }
}
