import { CalendarClock, Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { api, request, useGraphql, type ResultOf } from '../../graphql/index.js';
import {
  Button,
  Empty,
  FormDialog,
  Live,
  Page,
  POLLED,
  RowMenu,
  SelectField,
  showTime,
  Table,
  TextField,
  useDialog,
} from '../../kit/index.js';
import { summarise } from '../summarise.js';
import { deletion, useCommands } from '../use-commands.js';
import { describeSteps, STEPS, useJobFields } from './job-fields.js';
import { SUBMIT } from './jobs-page.js';

const SCHEDULES = api(`query Schedules { schedules { name cron timeZone user nextRunAt job { ...JobSteps } } }`, [
  STEPS,
]);
const SAVE = api(`mutation SaveSchedule($name: String!, $cron: String!, $timeZone: String, $job: BatchStepsInput!) {
  saveSchedule(name: $name, cron: $cron, timeZone: $timeZone, job: $job) { name }
}`);
const DELETE = api(`mutation DeleteSchedule($name: String!) { deleteSchedule(name: $name) }`);

type Schedule = ResultOf<typeof SCHEDULES>['schedules'][number];

const USUAL = new Map([
  ['0 * * * *', 'Every hour'],
  ['0 2 * * *', 'Every night at 02:00'],
  ['0 6 * * 1-5', 'Weekdays at 06:00'],
  ['0 6 * * 1', 'Mondays at 06:00'],
  ['0 2 1 * *', 'Monthly, on the 1st at 02:00'],
]);

export function SchedulesPage(): ReactNode {
  const [dialog, show] = useDialog();
  const command = useCommands();
  const edit = (schedule?: Schedule): void => show((close) => <ScheduleDialog schedule={schedule} onClose={close} />);
  const remove = (name: string): void =>
    command(deletion(name, 'Jobs that it has started carry on.', () => request(DELETE, { name })));
  return (
    <Page
      title="Schedules"
      description="Batch jobs that repeat."
      actions={
        <Button variant="primary" icon={Plus} onClick={() => edit()}>
          New schedule
        </Button>
      }
    >
      <Live query={useGraphql(SCHEDULES, {}, POLLED)}>
        {({ schedules }) => (
          <Table
            label="Schedules"
            rows={schedules}
            rowKey={({ name }) => name}
            empty={
              <Empty title="No schedules" icon={CalendarClock}>
                Add one to recalculate or export at set times.
              </Empty>
            }
            columns={[
              { header: 'Name', cell: ({ name }) => <strong>{name}</strong> },
              {
                header: 'When',
                cell: ({ cron, timeZone }) => (
                  <>
                    {USUAL.get(cron) ?? <code>{cron}</code>} <span className="muted">{timeZone}</span>
                  </>
                ),
              },
              { header: 'Instances', cell: ({ job }) => summarise(job.instances) },
              { header: 'Steps', cell: ({ job }) => describeSteps(job) },
              { header: 'Runs as', cell: ({ user }) => user },
              { header: 'Next run', cell: ({ nextRunAt }) => <span className="nowrap">{showTime(nextRunAt)}</span> },
              {
                header: 'Actions',
                hideHeader: true,
                cell: (schedule) => (
                  <RowMenu
                    name={schedule.name}
                    items={[
                      {
                        label: 'Run now',
                        onSelect: () =>
                          command({ run: () => request(SUBMIT, { job: schedule.job }), done: 'Started the job' }),
                      },
                      { label: 'Edit…', onSelect: () => edit(schedule) },
                      { label: 'Delete…', danger: true, onSelect: () => remove(schedule.name) },
                    ]}
                  />
                ),
              },
            ]}
          />
        )}
      </Live>
      {dialog}
    </Page>
  );
}

function ScheduleDialog({ schedule, onClose }: { schedule?: Schedule; onClose(): void }): ReactNode {
  const [name, setName] = useState(schedule?.name ?? '');
  const [cron, setCron] = useState(schedule?.cron ?? '0 2 * * *');
  const [timeZone, setTimeZone] = useState(schedule?.timeZone ?? Intl.DateTimeFormat().resolvedOptions().timeZone);
  const { fields, complete, prepare } = useJobFields(schedule?.job);
  const others = useGraphql(SCHEDULES, {}).data?.schedules ?? [];
  const taken = !schedule && others.some((other) => other.name.toUpperCase() === name.toUpperCase());
  return (
    <FormDialog
      wide
      title={schedule?.name ?? 'New schedule'}
      description="It runs with your rights."
      action="Save"
      done="Saved the schedule"
      disabled={!complete || taken}
      onSubmit={async () => request(SAVE, { name, cron, timeZone, job: await prepare() })}
      onClose={onClose}
    >
      {!schedule && (
        <TextField
          label="Name"
          required
          value={name}
          onChange={setName}
          error={taken ? 'A schedule has this name.' : null}
        />
      )}
      <div className="field-grid">
        <SelectField
          label="Repeats"
          value={USUAL.has(cron) ? cron : ''}
          options={[...[...USUAL].map(([value, label]) => ({ value, label })), { value: '', label: 'At other times' }]}
          onChange={setCron}
        />
        <TextField
          label="Cron expression"
          required
          hint="Minute, hour, day, month, weekday."
          value={cron}
          onChange={setCron}
        />
        <SelectField
          label="Time zone"
          value={timeZone}
          options={[...new Set(['UTC', timeZone, ...Intl.supportedValuesOf('timeZone')])]}
          onChange={setTimeZone}
        />
      </div>
      {fields}
    </FormDialog>
  );
}
