import { useState, type ReactNode } from 'react';
import { Link } from 'wouter';
import { admin, request, stageFile, type ResultOf } from '../../graphql/index.js';
import { Button, Dialog, FileField, FormDialog, Notice, TextField } from '../../kit/index.js';

const IMPORT = admin(`mutation ImportCapture($file: ID!, $id: ID, $type: String) {
  importCapture(file: $file, id: $id, type: $type) { instance { id } messages { code text } }
}`);

export function ImportCaptureDialog({ onClose }: { onClose(): void }): ReactNode {
  const [file, setFile] = useState<File | null>(null);
  const [id, setId] = useState('');
  const [type, setType] = useState('');
  const [outcome, setOutcome] = useState<ResultOf<typeof IMPORT>['importCapture']>();

  if (outcome) {
    const { instance, messages } = outcome;
    return (
      <Dialog
        title={`Imported ${instance.id}`}
        onClose={onClose}
        footer={
          <>
            <Link href={`/viewer/${instance.id}`} className="button">
              Open in the model viewer
            </Link>
            <Button variant="primary" onClick={onClose}>
              Done
            </Button>
          </>
        }
      >
        {messages.length === 0 && (
          <Notice tone="good">It is loaded, and its values are those that were captured.</Notice>
        )}
        {messages.map(({ code, text }, index) => (
          <Notice key={index} tone={code === 'CAPTURE_DIFFERS' ? 'danger' : 'warning'}>
            {text}
          </Notice>
        ))}
      </Dialog>
    );
  }
  const run = async (): Promise<void> => {
    const variables = { file: await stageFile(file!.name, file!), id: id || null, type: type || null };
    setOutcome((await request(IMPORT, variables)).importCapture);
  };
  return (
    <FormDialog
      title="Import a capture"
      description="Makes a new instance from a capture. Nothing is overwritten."
      action="Import"
      staysOpen
      onSubmit={run}
      onClose={onClose}
    >
      <FileField label="Capture" accept=".zip" required onChange={setFile} />
      <TextField label="Instance ID" placeholder="The ID that it was captured under" value={id} onChange={setId} />
      <TextField
        label="Model name"
        hint="Needed only if a different model has its name here."
        value={type}
        onChange={setType}
      />
    </FormDialog>
  );
}
