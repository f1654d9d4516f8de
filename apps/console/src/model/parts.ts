import {
  Box,
  Boxes,
  Database,
  Folder,
  Grid2x2Check,
  Layers,
  ListTree,
  Ruler,
  SquareFunction,
  type LucideIcon,
} from 'lucide-react';
import { createContext, use } from 'react';
import { collectionDimensions, PART_KINDS, partsOf, type PartOf } from '#metadata';
import type { ModelDefinition, PartKind } from '#types';

export interface PartRef {
  kind: PartKind;
  name: string;
}

export type AnyPart = { [Kind in PartKind]: { kind: Kind; part: PartOf<Kind> } }[PartKind];

/** In the order of the part browser. */
export const KINDS: Record<PartKind, { title: string; Icon: LucideIcon }> = {
  collection: { title: 'Collections', Icon: Layers },
  cube: { title: 'Cubes', Icon: Box },
  dimension: { title: 'Dimensions', Icon: Ruler },
  function: { title: 'User functions', Icon: SquareFunction },
  explicitSet: { title: 'Explicit sets', Icon: Grid2x2Check },
  organizer: { title: 'Organizers', Icon: Folder },
  record: { title: 'Records', Icon: Database },
  tree: { title: 'Trees', Icon: ListTree },
};
export const KIND_ORDER = Object.keys(KINDS) as PartKind[];
export const ModelIcon = Boxes;

export const ORGANIZED = ['collection', 'cube', 'dimension', 'function', 'organizer'] as const;

export const nounOf = (kind: PartKind): string => PART_KINDS[kind].noun;

/** The kind and the name may come from a URL. */
export function lookUp(model: ModelDefinition, kind: string, name: string | undefined): AnyPart | undefined {
  const known = KIND_ORDER.find((other) => other === kind);
  const part = known && partsOf(model, known).find((other) => other.name === name?.toUpperCase());
  return part && ({ kind: known, part } as AnyPart);
}

/** What follows the base in the path of a part's page. */
export function pathOfPart(found: AnyPart | undefined): string {
  return found ? `/${found.kind}/${found.part.name}` : '';
}

/** What a collection or an organizer opens into. */
export function contentsOf(model: ModelDefinition, found: AnyPart): PartRef[] {
  const refs = (kind: PartKind, names: string[]): PartRef[] => names.map((name) => ({ kind, name }));
  if (found.kind === 'collection')
    return [...refs('cube', found.part.cubes), ...refs('dimension', collectionDimensions(model, found.part))];
  if (found.kind !== 'organizer') return [];
  return ORGANIZED.flatMap((kind) => refs(kind, found.part[PART_KINDS[kind].section]));
}

/** The model that a page shows, and the path under which its parts have their pages. */
export const ModelContext = createContext<{ model: ModelDefinition; base: string } | null>(null);

export function useModel(): ModelDefinition {
  return use(ModelContext)!.model;
}

/** Without a part, the path of the model itself. */
export function usePartPath(): (part?: PartRef) => string {
  const { base } = use(ModelContext)!;
  return (part) => (part ? `${base}/${part.kind}/${encodeURIComponent(part.name)}` : base);
}
