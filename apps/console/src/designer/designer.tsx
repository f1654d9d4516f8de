import { Download, Redo2, ShieldCheck, Trash2, Undo2 } from 'lucide-react';
import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { useLocation } from 'wouter';
import type { ModelDefinition, ModelEdit } from '#types';
import { queryClient } from '../graphql/query-client.js';
import { Badge, Button, confirm, counted, IconButton, useDialog } from '../kit/index.js';
import { checkModel, type CheckedModel } from '../model/check-model.js';
import type { Definition } from '../model/definition.js';
import { PartBrowser } from '../model/part-browser.js';
import { lookUp, ModelContext, pathOfPart } from '../model/parts.js';
import { NoSuchPart, Workbench } from '../model/workbench.js';
import { useCommands } from '../operations/use-commands.js';
import { downloadFolder } from './download-folder.js';
import { modelOf, redo, undo, type Draft } from './draft.js';
import { PartEditor } from './editors/part-editor.js';
import { AddPartMenu, PartActions } from './part-actions.js';
import { SaveDialog, ValidateDialog } from './save-dialog.js';
import { SavedNotice } from './saved-notice.js';
import { useHasUnapplied } from './unapplied.js';
import { useDraft } from './use-draft.js';
import { VersionsPage } from './versions/versions-page.js';

const CHECK_AFTER_MS = 200;

export type Route = { type: string; tab?: string; kind?: string; name?: string };

export function Designer({ type, tab, kind, name, newest }: Route & { newest: Definition }): ReactNode {
  const { draft, isDirty, generation, apply, replace, fieldEvents } = useDraft(newest);
  const [, navigate] = useLocation();
  const [savedVersion, setSavedVersion] = useState<number>();
  const [dialog, show] = useDialog();
  const command = useCommands();
  const hasUnapplied = useHasUnapplied();
  const model = modelOf(draft);
  const root = `/designer/${type}`;
  const context = useMemo(() => ({ model, base: `${root}/parts` }), [model, root]);
  const checked = useChecked(model);
  const errors = checked.problems.filter(({ severity }) => severity === 'error');
  const found = kind === undefined ? undefined : lookUp(model, kind, name);
  const partPath = pathOfPart(found);

  /** An undo or a redo of `edit`. The open part stays open if that changes its name. */
  const step = (next: Draft, edit: ModelEdit): void => {
    replace(next);
    if (edit.action !== 'rename' || edit.kind !== found?.kind) return;
    const names = [edit.name, edit.newName.toUpperCase()];
    const index = names.indexOf(found.part.name);
    if (index >= 0 && tab !== 'versions') navigate(`${root}/parts/${edit.kind}/${names[1 - index]}`, { replace: true });
  };
  const discard = async (): Promise<void> => {
    const question = { title: `Discard your changes to ${model.name}?`, description: 'This cannot be undone.' };
    if (await confirm({ ...question, action: 'Discard', danger: true })) replace(undefined);
  };
  const onSaved = (saved: Definition): void => {
    queryClient.setQueryData(['definition', type], saved);
    setSavedVersion(saved.version);
    replace(undefined);
  };
  const save = (): void =>
    show((close) => <SaveDialog initial={draft} onRebase={replace} onSaved={onSaved} onClose={close} />);
  const validate = (): void => show((close) => <ValidateDialog draft={draft} onClose={close} />);

  return (
    <ModelContext value={context}>
      <Workbench
        section={{ label: 'Designer', path: '/designer' }}
        title={model.name}
        status={<Badge>Version {draft.base.version}</Badge>}
        tabs={[
          { label: 'Parts', path: `${root}/parts${partPath}`, current: tab !== 'versions' },
          { label: 'Versions', path: `${root}/versions${partPath}`, current: tab === 'versions' },
        ]}
        actions={
          <>
            {errors.length > 0 && <Badge tone="danger">{counted(errors.length, 'error')}</Badge>}
            {hasUnapplied && <Badge tone="danger">A field is not applied</Badge>}
            {isDirty && <Badge tone="warning">Not saved</Badge>}
            <IconButton
              label="Undo"
              icon={Undo2}
              disabled={draft.steps.length === 0 && !hasUnapplied}
              onClick={() => (hasUnapplied ? replace(draft) : step(undo(draft), draft.steps.at(-1)!.edit))}
            />
            <IconButton
              label="Redo"
              icon={Redo2}
              disabled={draft.undone.length === 0 || hasUnapplied}
              onClick={() => step(redo(draft), draft.undone[0])}
            />
            <IconButton label="Discard all changes" icon={Trash2} disabled={!isDirty} onClick={() => void discard()} />
            <IconButton
              label="Download the saved model folder"
              icon={Download}
              onClick={() => command(downloadFolder(type))}
            />
            <Button icon={ShieldCheck} disabled={hasUnapplied} onClick={validate}>
              Validate
            </Button>
            <Button variant="primary" disabled={!isDirty || hasUnapplied} onClick={save}>
              Save version
            </Button>
          </>
        }
      >
        {savedVersion === newest.version && !isDirty && (
          <SavedNotice key={savedVersion} type={model.name} version={savedVersion} partPath={partPath} />
        )}
        <div className="side-layout">
          {tab !== 'versions' && (
            <PartBrowser
              selected={found}
              hasError={(part) =>
                errors.some((error) => error.part?.kind === part.kind && error.part.name === part.name)
              }
              action={<AddPartMenu apply={apply} show={show} />}
            />
          )}
          <div className="side-content" key={tab === 'versions' ? tab : partPath}>
            <div className="workbench-page workbench-form" {...fieldEvents}>
              {tab === 'versions' ? (
                <VersionsPage type={model.name} newest={newest.version} isDirty={isDirty} onSaved={onSaved} />
              ) : kind !== undefined && !found ? (
                <NoSuchPart name={name} />
              ) : (
                <PartEditor
                  key={`${draft.base.version} ${generation}`}
                  {...{ found, checked, apply }}
                  actions={found && <PartActions {...{ found, apply, show }} />}
                />
              )}
            </div>
          </div>
        </div>
        {dialog}
      </Workbench>
    </ModelContext>
  );
}

/** The check follows a pause in typing, as a large model takes longer than a keystroke. */
function useChecked(model: ModelDefinition): CheckedModel {
  const [checked, setChecked] = useState(() => checkModel(model));
  useEffect(() => {
    if (checked.model === model) return undefined;
    const timer = setTimeout(() => setChecked(checkModel(model)), CHECK_AFTER_MS);
    return () => clearTimeout(timer);
  }, [model, checked]);
  return checked;
}
