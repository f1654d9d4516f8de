import { ID, Resolver } from '@nestjs/graphql';
import { Dispatcher } from '#dispatch';
import { Allow, Arg, Changes, MaybeArg, Session, showInstance, Who } from '#service';
import type { InstanceReply } from '#store';
import { CubewrightError } from '#types';
import { ConfirmArg } from '../versions/version.model.js';
import { runFolderTask } from './folder-tasks.js';
import { CaptureImport, FolderFile, Pull, Push, PushedRename } from './folder.model.js';
import { shownMessage } from './shown-message.js';

/** Model folders and captures, in and out. */
@Resolver()
export class FolderResolver {
  constructor(private readonly dispatcher: Dispatcher) {}

  @Changes(Push, "Stores a folder's definition and rows, all or nothing. Loaded instances see it at their next load.")
  @Allow('administrator')
  async pushFolder(
    @Who() { user }: Session,
    @Arg('files', [FolderFile], 'model.yaml, the files that it names, and any in state/.') files: FolderFile[],
    @MaybeArg('instance', ID, "Created if need be. It takes the folder's rows, unless its own have been edited.")
    instance: string | null,
    @MaybeArg('overwrite', Boolean, 'Replaces edited rows too, and unloads the instance to replace its entries.', false)
    overwrite: boolean | null,
    @MaybeArg('renames', [PushedRename], 'Their data goes with them.') renames: PushedRename[] | null,
    @ConfirmArg() confirm: boolean | null,
    @MaybeArg('dryRun', Boolean, 'Checks the folder and says what would change. Nothing is stored.', false)
    dryRun: boolean | null,
  ): Promise<Push> {
    const { settings, store, instances } = this.dispatcher;
    if (overwrite && !dryRun && instance && (await store.instances.find(instance))) await instances.unload(instance);
    const review = { renames: renames ?? [], confirm: confirm ?? false, dryRun: dryRun ?? false };
    const request = { files, instance: instance ?? null, overwrite: overwrite ?? false, user, ...review };
    const pushed = await runFolderTask(settings, 'pushFolder', request);
    return { ...pushed, messages: pushed.messages.map(shownMessage) };
  }

  @Changes(Pull, 'Makes a model folder from a type, or from a loaded instance. Give one of the two.')
  @Allow('administrator')
  async pullFolder(
    @Who() session: Session,
    @MaybeArg('type', String, 'Gives its newest definition, its shared rows and the rows that instances start from.')
    type: string | null,
    @MaybeArg('instance', ID, 'Gives the definition, rows and entries that it holds.') instance: string | null,
  ): Promise<Pull> {
    const { settings, instances } = this.dispatcher;
    if (type && !instance)
      return { url: `/files/${await runFolderTask(settings, 'pullType', { type, user: session.user })}` };
    if (type || !instance) throw new CubewrightError('INVALID_ARGUMENT', 'Give either a type or an instance');
    const { result } = await instances.start(instance, 'exportFolder', {}, session.caller(instance), { wait: true });
    return { url: `/files/${(result as InstanceReply<'exportFolder'>).file}` };
  }

  @Changes(CaptureImport, 'Makes an instance from a capture, all or nothing, and loads it. Nothing is overwritten.')
  @Allow('administrator')
  async importCapture(
    @Who() session: Session,
    @Arg('file', ID, 'What `POST /files` gave for the zip.') file: string,
    @MaybeArg('id', ID, 'By default, the ID that it was captured under.') id: string | null,
    @MaybeArg('type', String, 'A new name for its type, if a different type has that name here.') type: string | null,
  ): Promise<CaptureImport> {
    const { settings, store, instances } = this.dispatcher;
    const request = { file, id: id ?? null, type: type ?? null, user: session.user };
    const { instance, messages } = await runFolderTask(settings, 'importCapture', request);
    // The import stands even if no slot is free.
    await instances.load(instance, session.caller(instance), { wait: true }).catch((error: unknown) => {
      if (!(error instanceof CubewrightError)) throw error;
      messages.push({ code: error.code, severity: 'warning', text: error.message });
    });
    return {
      instance: await showInstance(this.dispatcher, session, await store.instances.get(instance)),
      messages: messages.map(shownMessage),
    };
  }
}
