import type { BoundModel } from '#metadata';
import type { Diagnostic, InstanceState, Message, RecordTable } from '#types';
import { createDimensions } from '../members/create-dimensions.js';
import { mistakenPositions } from '../members/mistaken-positions.js';
import { unknownMembers } from '../members/unknown-members.js';
import { Setting } from '../model/setting.js';
import { DEFAULT_TUNING, type Tuning } from '../model/tuning.js';
import { editedFeeds } from '../state/edited-feeds.js';
import { SavedState } from '../state/saved-state.js';
import { Store } from '../storage/store.js';
import { doubtfulMembers } from './doubtful-members.js';
import { Engine } from './engine.js';
import { Instance } from './instance.js';
import { detailsNamedIn, type Feed, feedsOf, loadRecords } from './load-records.js';
import { MessageList } from './message-list.js';
import { randomNumbers } from './random-numbers.js';

export interface LoadOptions {
  /** Makes RAND repeatable. */
  seed?: number;
  /** Warnings from reading the records. */
  messages?: readonly Message[];
  /** What the instance held beyond its records, oldest first. */
  state?: readonly InstanceState[];
  tuning?: Partial<Tuning>;
}

/** Builds the hierarchies, takes in the records' rows and calculates. The tables are not kept. */
export function loadInstance(
  model: BoundModel,
  records: ReadonlyMap<string, RecordTable>,
  options: LoadOptions = {},
): Instance {
  const { engine, messages, saved } = readInstance(model, records, options);
  saved.restoreCells(engine.settled());
  engine.current();
  return new Instance(engine, messages);
}

/** The first half of a load: the store holds what the records do, and nothing is calculated. */
export function readInstance(
  model: BoundModel,
  records: ReadonlyMap<string, RecordTable>,
  options: LoadOptions,
  isRead: (record: string) => boolean = () => true,
): { engine: Engine; messages: MessageList; saved: SavedState; feeds: Feed[] } {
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
  const saved = new SavedState(setting, options.state ?? []);
  saved.restoreMembers();
  const feeds = feedsOf(model, records)
    .filter(({ mapping }) => isRead(mapping.record))
    .flatMap((feed) => editedFeeds(setting, saved.history, feed));
  for (const feed of feeds) for (const [dimension, name] of detailsNamedIn(setting, feed)) dimension.addDetail(name);
  setting.arrange();
  const store = new Store(setting);
  saved.restoreTuples(store);
  loadRecords(setting, feeds, store);
  for (const message of doubtfulMembers(setting, feeds)) report(message);
  for (const warning of unknownMembers(model.memberReferences, dimensions))
    report(asMessage('UNKNOWN_MEMBER', warning));
  for (const warning of mistakenPositions(model.positionTests, dimensions)) report(asMessage('MODEL_WARNING', warning));
  const engine = new Engine(setting, store);
  engine.entered.saved = saved;
  return { engine, messages, saved, feeds };
}

function asMessage(code: string, { file, line, column, message, suggestion }: Diagnostic): Message {
  return {
    code,
    severity: 'warning',
    text: `${file}:${line}:${column} ${message}${suggestion ? `; ${suggestion}` : ''}`,
    params: [file, `${line}`, `${column}`],
  };
}
