import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, request, stageFile, whenLoaded } from '../../graphql/index.js';
import { counted, ErrorNotice, FileField, FormDialog, Loading, Notice, Table, toast } from '../../kit/index.js';
import { useGrid } from '../grid-context.js';
import { cellCaption } from '../values/captions.js';
import { spellValue } from '../values/show-value.js';

const CHECK = api(`query CheckUpload($instance: ID!, $collection: String!, $file: ID!) {
  checkUpload(instance: $instance, collection: $collection, file: $file) {
    cells
    sample { cube at value }
    problems { line message suggestion }
    warnings { text }
  }
}`);
const UPLOAD = api(`mutation Upload($instance: ID!, $collection: String!, $file: ID!) {
  upload(instance: $instance, collection: $collection, file: $file, recalculate: true) { id }
}`);

export function UploadDialog({ onClose }: { onClose(): void }): ReactNode {
  const { instance, collection, window, draft } = useGrid();
  const target = { instance: instance.id, collection: collection.name };
  const check = useMutation({
    async mutationFn(chosen: File) {
      const file = await stageFile(chosen.name, chosen);
      return { file, ...(await whenLoaded(instance.id, () => request(CHECK, { ...target, file }))).checkUpload };
    },
  });
  const { data } = check;
  const enter = async (): Promise<void> => {
    const { upload } = await whenLoaded(instance.id, () => request(UPLOAD, { ...target, file: data!.file }));
    draft.remember([upload.id]);
    await window.refresh();
    toast(`Entered ${counted(data!.cells, 'value')}`);
  };
  const inputs = collection.cubes.filter(({ calculated }) => !calculated).map(({ name }) => name);
  return (
    <FormDialog
      wide
      title="Upload a file"
      description="Nothing is entered until you have seen the preview, and then it is all or nothing."
      action="Enter the values"
      disabled={!data?.cells || data.problems.length > 0}
      onSubmit={enter}
      onClose={onClose}
    >
      <FileField
        label="CSV or Excel file"
        accept=".csv,.xlsx,.txt"
        hint={`Headings: ${[...collection.dimensions.map(({ name }) => name), ...inputs].join(', ')}. A download of all rows has this form.`}
        // So that the same file, once put right, can be chosen again.
        onClick={({ currentTarget }) => (currentTarget.value = '')}
        onChange={(file) => (file ? check.mutate(file) : check.reset())}
      />
      {check.isPending && <Loading label="Checking the file…" />}
      <ErrorNotice error={check.error} />
      {data && data.problems.length > 0 && (
        <>
          <Notice tone="danger">
            Found {counted(data.problems.length, 'problem')}. Put the file right and choose it again.
          </Notice>
          <Table
            label="Problems"
            rows={data.problems}
            rowKey={(_, i) => i}
            columns={[
              { header: 'Line', cell: ({ line }) => line },
              {
                header: 'Problem',
                cell: ({ message, suggestion }) => (suggestion ? `${message} (${suggestion})` : message),
              },
            ]}
          />
        </>
      )}
      {data?.problems.length === 0 && (
        <>
          <Notice tone={data.cells > 0 ? 'good' : 'warning'}>
            The file has {counted(data.cells, 'value')} and no problems.
          </Notice>
          {data.warnings.map(({ text }) => (
            <Notice key={text} tone="warning">
              {text}
            </Notice>
          ))}
          <Table
            label="The first values"
            rows={data.sample}
            rowKey={(_, i) => i}
            columns={[
              { header: 'First cells', cell: (entry) => cellCaption(entry) },
              {
                header: 'Value',
                numeric: true,
                cell: ({ value }) => spellValue(value, { format: 'NUMBER', display: null }),
              },
            ]}
          />
        </>
      )}
    </FormDialog>
  );
}
