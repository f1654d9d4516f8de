import type { BoundModel } from '#metadata';
import type { Diagnostic, Message, RecordTable } from '#types';
import { createDimensions } from '../members/create-dimensions.js';
import { Setting } from '../model/setting.js';
import { DEFAULT_TUNING, type Tuning } from '../model/tuning.js';
import { Instance } from './instance.js';
import { loadRecords } from './load-records.js';
import { MessageList } from './message-list.js';
import { randomNumbers } from './random-numbers.js';

export interface LoadOptions {
  /** Makes RAND repeatable. */
  seed?: number;
  /** Warnings from reading the records. */
  messages?: readonly Message[];
  tuning?: Partial<Tuning>;
}

/** Builds the hierarchies, takes in the records' rows and calculates. The tables are not kept. */
export function loadInstance(
  model: BoundModel,
  records: ReadonlyMap<string, RecordTable>,
  options: LoadOptions = {},
): Instance {
  const messages = new MessageList();
  const report = messages.add.bind(messages);
  for (const warning of model.warnings) report(asMessage('MODEL_WARNING', warning));
  for (const message of options.messages ?? []) report(message);
  const dimensions = createDimensions(model, records, report);
  const setting = new Setting(
    model,
    dimensions,
    { ...DEFAULT_TUNING, ...options.tuning },
    randomNumbers(options.seed),
    report,
  );
  const instance = new Instance(setting, loadRecords(setting, records), messages);
  for (const { dimension, member, ifMissing } of model.memberReferences) {
    if (!dimensions[dimension].referenced(member)) report(asMessage('UNKNOWN_MEMBER', ifMissing));
  }
  instance.recalculate();
  return instance;
}

function asMessage(code: string, { file, line, column, message, suggestion }: Diagnostic): Message {
  return {
    code,
    severity: 'warning',
    text: `${file}:${line}:${column} ${message}${suggestion ? `; ${suggestion}` : ''}`,
  };
}
