import { ID } from '@nestjs/graphql';
import { Arg, MaybeArg } from './fields.decorator.js';

export function InstanceArg(name = 'instance'): ParameterDecorator {
  return Arg(name, ID, "The instance's ID.");
}

export function WaitArg(byDefault = true): ParameterDecorator {
  const meaning = 'True: returns once the work has ended, and its failure is an error. False: returns at once.';
  return MaybeArg('wait', Boolean, meaning, byDefault);
}

export function DimensionArg(): ParameterDecorator {
  return Arg('dimension', String, "The dimension's name.");
}
