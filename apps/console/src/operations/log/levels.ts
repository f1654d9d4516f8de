import type { Tone } from '../../kit/index.js';

/** From level 1. */
export const LEVELS: readonly { name: string; holds: string; tone: Tone }[] = [
  { name: 'Error', holds: 'Failures', tone: 'danger' },
  { name: 'Warning', holds: 'Warnings', tone: 'warning' },
  { name: 'Info', holds: 'Life cycle and messages', tone: 'accent' },
  { name: 'Trace', holds: 'Operations and timings', tone: 'neutral' },
  { name: 'Cell', holds: 'Cells and their values', tone: 'neutral' },
];

export const LEVEL_OPTIONS = LEVELS.map(({ holds }, index) => ({
  value: `${index + 1}`,
  label: `${index + 1}: ${holds}`,
}));
