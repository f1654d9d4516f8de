// What lets a step of the build be skipped.
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

export const ROOT = join(import.meta.dirname, '../..');
export const DIST = join(ROOT, 'dist');

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

const builtProjects = () =>
  readdirSync(DIST, { withFileTypes: true }).flatMap((entry) => (entry.isDirectory() ? entry.name : []));

/** Whether the output is missing, or no newer than something that it is made from. */
export function isStale(output, sources) {
  return sources.some((source) => changedAt(source) >= changedAt(output));
}

/** The files that the compiler writes whenever one of these projects has changed. */
export function projectBuilds(projects = builtProjects()) {
  return projects.map((project) => join(DIST, project, '.tsbuildinfo'));
}
