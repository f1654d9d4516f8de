import { zipSync } from 'fflate';
import { DEFAULT_LIMITS } from '#types';
import { openZip } from './open-zip.js';

const TEXT = 'a,1\n'.repeat(1000);
const read = async (bytes: Uint8Array) =>
  String(await (await openZip('a.zip', bytes, DEFAULT_LIMITS)).get('d/a')?.read());

it.each([0, 6] as const)(
  'never gives other bytes than were zipped at level %d, whichever one is damaged',
  async (level) => {
    const text = level === 0 ? 'a,1\n' : TEXT;
    const zip = zipSync({ 'd/a': Buffer.from(text) }, { level });
    const outcomes = new Set<string>();
    for (let at = 0; at < zip.length; at++) outcomes.add(await read(zip.with(at, zip[at] ^ 1)).catch(() => 'refused'));
    expect(outcomes).toEqual(new Set([text, 'refused', 'undefined']));
  },
);

it('takes the backslashes of a zip made on Windows for slashes', async () => {
  expect(await read(zipSync({ 'd\\a': Buffer.from(TEXT) }))).toBe(TEXT);
});
