import type { Locate, ModelDefinition, Rename } from '#types';

/** @internal A model as a storage holds it. */
export interface SavedModel {
  definition: ModelDefinition;
  /** Its model.yaml. */
  text: string;
  /** Places problems in that text. */
  locate?: Locate;
}

/** @internal */
export interface SaveRequest {
  /** What this storage last gave; without it, the model is new there. */
  base?: SavedModel;
  /** The text whose comments and layout are kept. Default: `base`. */
  template?: SavedModel;
  /** Since that text. */
  renames: readonly Rename[];
}

/** The place where one model is kept. */
export interface ModelStorage {
  /** @internal `NOT_FOUND` if it holds none. */
  read(): Promise<SavedModel>;
  /** @internal `ALREADY_EXISTS` if a new model finds the place taken; `STALE_VERSION` if another has saved since `base`. */
  write(definition: ModelDefinition, request: SaveRequest): Promise<SavedModel>;
  delete(): Promise<void>;
}
