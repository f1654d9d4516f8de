import { stronglyConnected } from '../graph/strongly-connected.js';
import { bindBody, NO_ARGUMENTS } from './bind-body.js';
import { Frame } from './frame.js';
import type { Linker } from './linker.js';
import { Scope } from './scope.js';
import type { Reach, UserFunction } from './user-function.js';

/** Checks the text of each function by itself, whether or not it is called, and then fills in its `reach`. */
export function surveyFunctions(functions: readonly UserFunction[], linker: Linker): void {
  const indexes = new Map(functions.map((source, index) => [source, index]));
  const surveys = functions.map((source) => {
    const frame = new Frame(linker, null, source.report, false);
    bindBody(source, NO_ARGUMENTS, new Scope(frame, source.report, true, 0));
    const { size, height, usesHome, userOffset, callees } = frame;
    return { own: { size: size + 1, height: height + 1, usesHome, usesUser: userOffset !== null }, callees };
  });
  const calleesOf = (index: number): number[] => surveys[index].callees.flatMap((callee) => indexes.get(callee) ?? []);

  for (const component of stronglyConnected(functions.length, calleesOf)) {
    const owns = component.map((index) => surveys[index].own);
    const called = component.flatMap((index) => surveys[index].callees.map((callee) => callee.reach));
    const recurses = component.length > 1 || calleesOf(component[0]).includes(component[0]);
    const reach: Reach = {
      size: recurses ? Infinity : called.reduce((sum, { size }) => sum + size, owns[0].size),
      height: owns[0].height + called.reduce((most, { height }) => Math.max(most, height), 0),
      usesHome: [...owns, ...called].some(({ usesHome }) => usesHome),
      usesUser: [...owns, ...called].some(({ usesUser }) => usesUser),
    };
    for (const index of component) Object.assign(functions[index].reach, reach);
  }
}
