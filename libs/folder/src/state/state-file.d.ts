import { z } from 'zod';
import { CubewrightError, type InstanceAttachment, type InstanceState } from '#types';
/** What a model folder holds of an instance, beyond its records. */
export interface FolderState {
  state: InstanceState[];
  attachments: InstanceAttachment[];
}
export declare const errorValue: z.ZodObject<
  {
    code: z.ZodEnum<{
      '#N/A': '#N/A';
      '#DIV/0': '#DIV/0';
      '#NUM': '#NUM';
      '#VALUE': '#VALUE';
      '#REF': '#REF';
      '#CIRC': '#CIRC';
      '#LIMIT': '#LIMIT';
    }>;
  },
  z.core.$strip
>;
export declare function damaged(path: string, message: string, suggestion: string): CubewrightError;
/** Reads a JSON file that has a `format` number, of which `newest` is the last that this version knows. */
export declare function parseVersioned<Content>(
  path: string,
  bytes: Uint8Array,
  newest: number,
  schema: z.ZodType<Content>,
  cure: string,
): Content;
export declare function parseStateFile(path: string, bytes: Uint8Array): FolderState;
