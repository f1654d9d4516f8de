import { Download, Redo2, ShieldCheck, Undo2 } from 'lucide-react';
import { useEffect, useMemo, useState, type ReactNode } from 'react';
import type { ModelDefinition, ModelEdit } from '#types';
import { queryClient } from '../graphql/query-client.js';
import { Badge, Button, counted, IconButton, useDialog } from '../kit/index.js';
import { checkModel, type CheckedModel } from '../model/check-model.js';
import type { Definition } from '../model/definition.js';
import { PartBrowser } from '../model/part-browser.js';
import { lookUp, ModelContext } from '../model/parts.js';
import { NoSuchPart, Workbench } from '../model/workbench.js';
import { useCommands } from '../operations/use-commands.js';
import { useLeaveGuard } from '../shell/leave-guard.js';
import { downloadFolder } from './download-folder.js';
import { draftOf, modelOf, redo, undo, withEdit, type Draft } from './draft.js';
import { PartEditor } from './editors/part-editor.js';
import { AddPartMenu, PartActions } from './part-actions.js';
import { SaveDialog, ValidateDialog } from './save-dialog.js';
import { SavedNotice } from './saved-notice.js';
import { VersionsPage } from './versions/versions-page.js';

const CHECK_AFTER_MS = 200;

export type Route = { type: string; tab?: string; kind?: string; name?: string };

export function Designer({ type, tab, kind, name, newest }: Route & { newest: Definition }): ReactNode {
  const [edited, setEdited] = useState<Draft>();
  // Editors keep the text that is being typed. Whatever else changes the model gives them a new key.
  const [generation, setGeneration] = useState(0);
  const [savedVersion, setSavedVersion] = useState<number>();
  const [dialog, show] = useDialog();
  const command = useCommands();
  const draft = edited ?? draftOf(newest);
  const model = modelOf(draft);
  const isDirty = draft.steps.length > 0;
  const root = `/designer/${type}`;
  const context = useMemo(() => ({ model, base: `${root}/parts` }), [model, root]);
  const checked = useChecked(model);
  const errors = checked.problems.filter(({ severity }) => severity === 'error');
  const found = kind === undefined ? undefined : lookUp(model, kind, name);
  const partPath = found ? `/${found.kind}/${found.part.name}` : '';
  useLeaveGuard(isDirty ? `Your changes to ${model.name} will be lost.` : null, root);

  const apply = (edit: ModelEdit): void => setEdited(withEdit(draft, edit));
  const replace = (next: Draft | undefined): void => {
    setEdited(next);
    setGeneration((count) => count + 1);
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
            {isDirty && <Badge tone="warning">Not saved</Badge>}
            <IconButton label="Undo" icon={Undo2} disabled={!isDirty} onClick={() => replace(undo(draft))} />
            <IconButton
              label="Redo"
              icon={Redo2}
              disabled={draft.undone.length === 0}
              onClick={() => replace(redo(draft))}
            />
            <IconButton
              label="Download the saved model folder"
              icon={Download}
              onClick={() => command(downloadFolder(type))}
            />
            <Button icon={ShieldCheck} onClick={validate}>
              Validate
            </Button>
            <Button variant="primary" disabled={!isDirty} onClick={save}>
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
            <div className="workbench-page workbench-form">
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
