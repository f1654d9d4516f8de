import type { Value } from '../../graphql/index.js';
import { useGrid } from '../grid-context.js';
import { useOutline, type Cube } from '../outline.js';
import { formatted, showValue } from '../values/show-value.js';

export interface UsableCube extends Cube {
  /** One that has it: the grid's own, if that does. */
  collection: string;
}

interface Cubes {
  cubes: UsableCube[];
  show(cube: string, cell: { value: Value | null; error?: string | null }): string;
}

/** The cubes of all collections that the user may use, with the grid's number formats. */
export function useCubes(): Cubes {
  const { instance, collection, view } = useGrid();
  const cubes = [collection, ...(useOutline(instance.id).data?.collections ?? [])]
    .flatMap(({ name, cubes: own }) => own.map((cube) => ({ ...formatted(cube, view.formats), collection: name })))
    .filter(({ name }, i, all) => all.findIndex((other) => other.name === name) === i);
  const formatOf = (cube: string): Cube | undefined => cubes.find(({ name }) => name === cube);
  return {
    cubes,
    show: (cube, { value, error }) =>
      error ?? (showValue(value, formatOf(cube) ?? { format: 'NUMBER', display: null }) || 'blank'),
  };
}
