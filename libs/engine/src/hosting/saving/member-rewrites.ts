import type { BoundModel } from '#metadata';
import type { MemberEdit, RecordChange } from '#types';
import type { Dimension } from '../../members/dimension.js';
import { isWritten } from '../../state/record-modes.js';

/** What a rename or a removal, which has just been made, does to the rows of writable records. */
export function memberRewrites(
  model: BoundModel,
  dimension: Dimension,
  { member, newName }: MemberEdit,
): RecordChange[] {
  const isDetail = typeof member === 'string';
  const from = isDetail ? member : member.node;
  // Where two members shared the name, an aggregate record means the aggregate, and a cube's field the detail.
  const namedTotals = !isDetail || !dimension.aggregateNamed(from);
  const namedValues = from !== '' && (isDetail || !dimension.detail(from));
  const changes = model.collections.flatMap(({ main, aggregates }) =>
    [main, aggregates].flatMap((mapping): RecordChange[] => {
      if (!mapping || !isWritten(model, mapping.record)) return [];
      const { record } = mapping;
      const values = [...mapping.cubes].filter(
        ([cube]) => namedValues && model.cubes[cube].memberOf === dimension.index,
      );
      const replaced = values.map(([, field]): RecordChange => ({ kind: 'replace', record, field, from, to: newName }));
      const field = mapping.dimensions.get(dimension.index);
      if (field === undefined || !(mapping === main ? isDetail : namedTotals)) return replaced;
      const keys = [{ field, type: 'text' as const, values: [from] }];
      return [
        newName === null
          ? { kind: 'delete', record, rowCount: 1, keys }
          : { kind: 'replace', record, field, from, to: newName },
        ...replaced,
      ];
    }),
  );
  return [...new Map(changes.map((change) => [JSON.stringify(change), change])).values()];
}
