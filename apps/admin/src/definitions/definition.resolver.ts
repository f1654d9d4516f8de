import { GraphQLISODateTime, Int, ObjectType, Resolver } from '@nestjs/graphql';
import { Dispatcher } from '#dispatch';
import { readDefinition } from '#folder';
import { bindModel, causes, circularSystem, effects } from '#metadata';
import { Allow, Always, Arg, Changes, enumeration, InstanceArg, JsonObjectScalar, Reads, Session, Who } from '#service';
import { editedDefinition } from '../versions/save-definition.js';
import { EditsArg, TypeArg, VersionArg, type Edit } from '../versions/version.model.js';

@ObjectType({ description: "One saving of a type's definition." })
class DefinitionVersion {
  @Always(String, 'The analytic type.') type!: string;
  @Always(Int, 'From 1.') version!: number;
  @Always(String, 'Who saved it.') author!: string;
  @Always(GraphQLISODateTime, 'When it was saved.') savedAt!: Date;
}

@ObjectType({ description: 'A model and its records, as saved.' })
class Definition extends DefinitionVersion {
  @Always(String, 'Its model.yaml.') text!: string;
  @Always(
    JsonObjectScalar,
    'The same as data: a list for each kind of part, with names in upper case and defaults filled in.',
  )
  model!: object;
}

const RELATIONS = {
  direct_causes: 'The cubes that their rules read, also through user functions.',
  all_causes: 'Those, their causes, and so on.',
  all_inputs: 'The input cubes among all causes.',
  direct_effects: 'The cubes whose rules read them.',
  all_effects: 'Those, their effects, and so on.',
  circular_system: 'The cubes that are on a cycle with one of them.',
};
// eslint-disable-next-line no-useless-assignment -- The rule does not see a use in a parameter's decorator.
const CubeRelation = enumeration('CubeRelation', 'How cubes bear on one another.', RELATIONS);

@Resolver()
export class DefinitionResolver {
  constructor(private readonly dispatcher: Dispatcher) {}

  @Reads(Definition, "A type's definition.")
  @Allow('administrator')
  async definition(@TypeArg() type: string, @VersionArg() version?: number | null): Promise<Definition> {
    const saved = await this.dispatcher.store.definitions.get(type, version ?? undefined);
    return { ...saved, model: readDefinition(saved.text).definition };
  }

  @Reads([DefinitionVersion], "Every saving of a type's definition, newest first.")
  @Allow('administrator')
  definitionVersions(@TypeArg() type: string): Promise<DefinitionVersion[]> {
    return this.dispatcher.store.definitions.versions(type);
  }

  @Reads(Definition, 'The definition that an instance was loaded with, which may be older than the newest.')
  @Allow('administrator')
  async loadedDefinition(@Who() session: Session, @InstanceArg() id: string): Promise<Definition> {
    const { store, instances } = this.dispatcher;
    const version = await instances.read(id, 'loadedVersion', {}, session.caller(id));
    return this.definition((await store.instances.get(id)).type, version);
  }

  @Changes(String, 'Removes a type that has no instances, with its versions, rows and grids, and returns its name.')
  @Allow('administrator')
  async deleteType(@TypeArg() type: string): Promise<string> {
    await this.dispatcher.store.definitions.delete(type);
    return type.toUpperCase();
  }

  @Reads([String], "The cubes that stand in a relation to these, in the model's order.")
  @Allow('administrator')
  async relatedCubes(
    @TypeArg() type: string,
    @Arg('cubes', [String], 'The cubes to start from.') cubes: string[],
    @Arg('relation', CubeRelation, 'Which to list.') relation: keyof typeof RELATIONS,
    @VersionArg() version?: number | null,
    @EditsArg() edits?: Edit[] | null,
  ): Promise<string[]> {
    const { store, settings } = this.dispatcher;
    const model = bindModel(await editedDefinition(store, type, version, edits), settings);
    if (relation === 'all_inputs') return causes(model, cubes, 'inputs');
    const extent = relation.startsWith('direct') ? 'direct' : 'all';
    if (relation === 'circular_system') return circularSystem(model, cubes);
    return (relation.endsWith('causes') ? causes : effects)(model, cubes, extent);
  }
}
