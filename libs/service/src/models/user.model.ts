import { GraphQLISODateTime, ID, ObjectType } from '@nestjs/graphql';
import { Always } from '../schema/fields.decorator.js';
import { AccessEnum } from './instance.model.js';

@ObjectType({ description: "A user's access to one instance." })
class Grant {
  @Always(ID, "The instance's ID.") instance!: string;
  @Always(AccessEnum, 'READ or WRITE.') access!: string;
}

@ObjectType({ description: 'Someone who can sign in.' })
export class User {
  @Always(String, 'What OPRID gives in rules. Letter case counts.') name!: string;
  @Always(Boolean, 'An administrator may do everything, and needs no grants.') administrator!: boolean;
  @Always(Boolean, 'True for one who signs in at the OIDC provider, and has no password here.') oidc!: boolean;
  @Always([Grant], 'By instance.') grants!: Grant[];
  @Always(GraphQLISODateTime, 'When the user was added.') createdAt!: Date;
}
