import { Document, isScalar, visit } from 'yaml';
import type { ModelDefinition, Part } from '#types';

/** The model.yaml of a converted model. It writes the settings that a conversion can make, and no others. */
export function modelText(model: ModelDefinition): string {
  const document = new Document(
    stated({
      ...{ format: 1, name: model.name, description: model.description, note: model.note, circular: model.circular },
      dimensions: section(model.dimensions, ({ total }) => ({ total })),
      cubes: section(model.cubes, ({ dimensions, format, virtual, rule }) => ({
        dimensions,
        format: format === 'number' ? undefined : format,
        virtual,
        rule,
      })),
      functions: section(model.functions, ({ rule }) => ({ rule })),
      collections: section(model.collections, ({ cubes, filters }) => ({ cubes, filters })),
      organizers: section(model.organizers, ({ dimensions, cubes, functions, collections, organizers }) => ({
        ...{ dimensions, cubes, functions, collections, organizers },
      })),
    }),
    { aliasDuplicateObjects: false },
  );
  visit(document, { Seq: (_, list) => void (list.flow = list.items.every(isScalar) && list.items.length <= 8) });
  return document.toString({ lineWidth: 0, flowCollectionPadding: false, singleQuote: true });
}

function section<Kind extends Part>(parts: readonly Kind[], settings: (part: Kind) => object): object {
  return Object.fromEntries(
    parts.map((part) => [part.name, stated({ description: part.description, note: part.note, ...settings(part) })]),
  );
}

/** Without the settings that say no more than their absence would. */
function stated(settings: object): object {
  const isStated = (value: unknown): boolean =>
    typeof value === 'object' && value ? Object.keys(value).length > 0 : value !== undefined && value !== false;
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => isStated(value)));
}
