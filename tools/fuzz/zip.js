import { zipSync } from 'fflate';

/** With a fixed time, so that a case has the same bytes whenever it is made. */
export const zip = (files) => zipSync(files, { level: 1, mtime: new Date(2024, 0, 1) });
