/** What readers tend to trip over, in any format. */
const HARD_WORDS = [
  ...[
    '',
    ' ',
    '\n',
    '\r',
    '\t',
    '\0',
    '\u00a0',
    '\ufeff',
    '\ud800',
    '😀',
    'ß',
    '"',
    "'",
    '\\',
    ',',
    ';',
    ':',
    '#',
    '=',
  ],
  ...['0', '-1', '1.5', '1,5', '007', '1e308', '1e999', '4294967296', '99999999999999999999', '2024-02-30', '1/2/3'],
  ...['__proto__', 'constructor', 'toString', 'null', 'true', 'NaN', "'; drop table x --", '=1+1', 'NODE.x', 'DETAIL.'],
];
const TOKEN = /[\w.]+|\s+|./gs;

/** Makes a few edits to a text. Most put one word in the place of another, which gets past the first checks. */
export function mutateText(random, text, words = []) {
  const edits = 1 + random.below(1 + random.below(4));
  let mutated = text;
  for (let edit = 0; edit < edits; edit++)
    mutated = random.chance(0.2) ? editLines(random, mutated) : editTokens(random, mutated, words);
  return mutated;
}

function editTokens(random, text, words) {
  const tokens = text.match(TOKEN) ?? [''];
  const names = tokens.flatMap((token, index) => (/\w/.test(token) ? index : []));
  const at = names.length > 0 && random.chance(0.7) ? random.pick(names) : random.below(tokens.length);
  const own = tokens[random.pick(names)] ?? '';
  const word = random.pick([own, own, random.pick(HARD_WORDS), random.pick(words.length > 0 ? words : HARD_WORDS)]);
  const action = random.below(20);
  if (action < 13) tokens[at] = word;
  else if (action < 16) tokens[at] += word;
  else if (action < 18) tokens.splice(at, 1 + random.below(6));
  else if (action < 19) tokens.length = at;
  else
    tokens[at] = tokens
      .slice(at, at + 1 + random.below(4))
      .join('')
      .slice(0, 50)
      .repeat(2 ** random.below(13));
  return tokens.join('');
}

function editLines(random, text) {
  const lines = text.split('\n');
  const from = random.below(lines.length);
  const [line] = random.chance(0.5) ? lines.splice(from, 1) : [lines[from]];
  if (random.chance(0.6)) lines.splice(random.below(lines.length + 1), 0, line);
  return lines.join('\n');
}

/** Overwrites some bytes, often near the end, where an archive has its directory. It may cut the rest off. */
export function mutateBytes(random, original) {
  const bytes = Buffer.from(original);
  const near = Math.min(bytes.length, random.pick([30, 400, bytes.length]));
  for (let edits = 1 + random.below(3); edits > 0 && near > 0; edits--) {
    const at = bytes.length - 1 - random.below(near);
    bytes.fill(random.pick([0, 0xff, random.below(256)]), at, Math.min(at + random.pick([1, 1, 4]), bytes.length));
  }
  return random.chance(0.1) ? bytes.subarray(0, random.below(bytes.length + 1)) : bytes;
}

/** Mostly as text; otherwise as bytes, perhaps in another encoding. */
export function mutateFile(random, bytes, words) {
  const text = Buffer.from(bytes).toString();
  if (random.chance(0.9)) return Buffer.from(mutateText(random, text, words));
  return mutateBytes(random, Buffer.from(text, random.pick(['utf8', 'utf16le', 'latin1'])));
}

/** Changes one value somewhere in parsed JSON, in place. */
export function mutateJson(random, root) {
  const places = [];
  const collect = (holder) => {
    for (const [key, value] of Object.entries(holder)) {
      places.push({ holder, key, value });
      if (typeof value === 'object' && value !== null) collect(value);
    }
  };
  collect(root);
  const { holder, key, value } = random.pick(places);
  const alike = places.filter((other) => typeof other.value === typeof value).map((other) => other.value);
  const odd = [
    null,
    false,
    -1,
    0.5,
    1e308,
    [],
    {},
    { node: 'x' },
    { code: '#N/A' },
    random.pick(HARD_WORDS),
    undefined,
  ];
  const replacement = structuredClone(random.pick(random.chance(0.6) ? alike : odd));
  if (Array.isArray(holder) && random.chance(0.3))
    holder.splice(key, random.below(2), ...(random.chance(0.5) ? [replacement] : []));
  else holder[key] = replacement;
}
