import { Download } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Link } from 'wouter';
import { admin, request, saveFile, stageFile, type ResultOf } from '../graphql/index.js';
import {
  Badge,
  Button,
  counted,
  Dialog,
  Empty,
  FileField,
  FormDialog,
  inWords,
  Table,
  TextField,
} from '../kit/index.js';

const CONVERT = admin(`mutation ConvertBam($file: ID!, $name: String) {
  convertBam(file: $file, name: $name) { type logText names { newName } log { severity newName sourceName text } }
}`);

export function ConvertBamDialog({ onClose }: { onClose(): void }): ReactNode {
  const [file, setFile] = useState<File | null>(null);
  const [name, setName] = useState('');
  const [outcome, setOutcome] = useState<ResultOf<typeof CONVERT>['convertBam']>();
  if (outcome) {
    const { type, names, log, logText } = outcome;
    return (
      <Dialog
        wide
        title={`Converted to ${type}`}
        description={`It has ${counted(names.length, 'part')}. The log says what was changed, lost, or left to do.`}
        onClose={onClose}
        footer={
          <>
            <Button icon={Download} onClick={() => saveFile(`${type}.log`, new Blob([logText]))}>
              Download the log
            </Button>
            <Link href={`/designer/${type}`} className="button button-primary">
              Open the model
            </Link>
          </>
        }
      >
        <Table
          label="Conversion log"
          rows={log}
          rowKey={(_, index) => index}
          empty={<Empty title="Nothing had to be changed" />}
          columns={[
            {
              header: 'Severity',
              cell: ({ severity }) => (
                <Badge tone={severity === 'error' ? 'danger' : severity === 'warning' ? 'warning' : 'neutral'}>
                  {inWords(severity)}
                </Badge>
              ),
            },
            { header: 'Part', cell: ({ newName, sourceName }) => newName ?? sourceName },
            { header: 'Message', cell: ({ text }) => <span className="prose">{text}</span> },
          ]}
        />
      </Dialog>
    );
  }
  const convert = async (): Promise<void> =>
    setOutcome((await request(CONVERT, { file: await stageFile(file!.name, file!), name: name || null })).convertBam);
  return (
    <FormDialog
      staysOpen
      title="Convert a BAM file"
      description="Makes a new model from a BAM 8.8 model in XML. Nothing is overwritten."
      action="Convert"
      onSubmit={convert}
      onClose={onClose}
    >
      <FileField label="BAM file" accept=".xml" required onChange={setFile} />
      <TextField label="Model name" placeholder="The name in the file" value={name} onChange={setName} />
    </FormDialog>
  );
}
