import {
  Args,
  Field,
  InputType,
  Mutation,
  ObjectType,
  Query,
  Subscription,
  type ReturnTypeFuncValue,
} from '@nestjs/graphql';

// Nest's decorators, with the type and the description as required arguments: nothing in a schema goes undescribed.

type Type = ReturnTypeFuncValue;

/** A class that is both an input type and an object type. */
export function TakenAndGiven(input: string, output: string, description: string): ClassDecorator {
  return (target) => {
    InputType(input, { description })(target);
    ObjectType(output, { description })(target);
  };
}

/** A field or an argument that is never null. */
export function Always(type: Type, description: string): PropertyDecorator {
  return Field(() => type, { description });
}

/** A field or an argument that may be null. */
export function Maybe(type: Type, description: string, defaultValue?: unknown): PropertyDecorator {
  return Field(() => type, { description, nullable: true, defaultValue });
}

export function Arg(name: string, type: Type, description: string): ParameterDecorator {
  return Args(name, { type: () => type, description });
}

export function MaybeArg(name: string, type: Type, description: string, defaultValue?: unknown): ParameterDecorator {
  return Args(name, { type: () => type, description, nullable: true, defaultValue });
}

/** A query. */
export function Reads(type: Type, description: string, { nullable = false } = {}): MethodDecorator {
  return Query(() => type, { description, nullable });
}

/** A mutation. */
export function Changes(type: Type, description: string): MethodDecorator {
  return Mutation(() => type, { description });
}

/** A subscription, whose method returns an iterator of `type`. */
export function Streams(type: Type, description: string): MethodDecorator {
  return Subscription(() => type, { description, resolve: (event: unknown) => event });
}
