import { mutateFile } from '../mutate.js';
import { SEED_FILES } from '../seed-folder.js';

export { calculateFolder as read } from '../seed-folder.js';

const YAML_WORDS = [
  '[',
  ']',
  '{',
  '}',
  '[]',
  '{}',
  '- ',
  '? ',
  '|',
  '>',
  '&p ',
  '*p',
  '!!set ',
  '---\n',
  '<<',
  '~',
  '%YAML',
];
const CSV_WORDS = ['""', 'sep=', 'sep=;\n', '|', '\r\n', 'Total', '1,234', '1.234', '03/04/2024', '$ -', '\x1a'];

export function generate(random) {
  const name = random.chance(0.6) ? 'model.yaml' : random.pick(['data/items.csv', 'data/units.csv']);
  return {
    ...SEED_FILES,
    [name]: mutateFile(random, SEED_FILES[name], name === 'model.yaml' ? YAML_WORDS : CSV_WORDS),
  };
}
