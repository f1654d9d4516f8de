import { useQuery } from '@tanstack/react-query';
import { readLoadedDefinition } from '../../model/loaded-definition.js';
import { useViewer } from '../../session/viewer.js';

/** The user functions without arguments. Only an administrator may read the model, so others are offered none. */
export function useFilterFunctions(instance: string): string[] {
  const query = useQuery({
    queryKey: ['filterFunctions', instance],
    enabled: useViewer().administrator,
    async queryFn() {
      // On demand, so that a planner's page does without the parser.
      const [{ model }, { userSignature }] = await Promise.all([
        readLoadedDefinition(instance),
        import('../../rules/signatures.js'),
      ]);
      return model.functions
        .map(userSignature)
        .flatMap(({ name, parameters }) => (parameters.length === 0 ? name : []));
    },
  });
  return query.data ?? [];
}
