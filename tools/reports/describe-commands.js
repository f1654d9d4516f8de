// Prints every command with its arguments and options, less the wording of their help.
const { createProgram } = await import(new URL('../../dist/cli/create-program.js', import.meta.url));

function traits({ mandatory, argChoices, defaultValue, conflictsWith = [] }) {
  return [
    mandatory && 'required',
    argChoices && `one of ${argChoices.join(', ')}`,
    defaultValue !== undefined && `default ${JSON.stringify(defaultValue)}`,
    conflictsWith.length > 0 && `not with ${conflictsWith.join(', ')}`,
  ].filter(Boolean);
}

function describe(command, parents) {
  const path = [...parents, [command.name(), ...command.aliases()].join('|')];
  const operands = command.registeredArguments.map((operand) => {
    const name = operand.name() + (operand.variadic ? '...' : '');
    return operand.required ? `<${name}>` : `[${name}]`;
  });
  console.log([...path, ...operands].join(' '));
  for (const option of command.options) console.log(`  ${[option.flags, ...traits(option)].join('; ')}`);
  for (const inner of command.commands) describe(inner, path);
}

describe(createProgram(), []);
