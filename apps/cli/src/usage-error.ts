/** Exit statuses: for a bad model or bad data, and for a bad command line. */
export const FAILED = 1;
export const BAD_USAGE = 2;

/** A mistake in the command line that only shows once the command runs. */
export class UsageError extends Error {}
