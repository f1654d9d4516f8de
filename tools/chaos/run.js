// `npm run chaos -- [--rounds 10] [--seed N] [--backend postgres|redis] [--seconds 15]`: faults on servers of its own.
import { parseArgs } from 'node:util';
import { BACKENDS, runChaos } from '#testing';

const { values } = parseArgs({
  options: {
    rounds: { type: 'string', default: '10' },
    seed: { type: 'string', default: `${Date.now() % 1e6}` },
    backend: { type: 'string' },
    seconds: { type: 'string', default: '15' },
  },
});
const [rounds, seed, mostSeconds] = [values.rounds, values.seed, values.seconds].map(Number);
const backends = BACKENDS.filter((backend) => backend === (values.backend ?? backend));
if (!(
  Number.isInteger(rounds) &&
  rounds > 0 &&
  Number.isInteger(seed) &&
  seed >= 0 &&
  mostSeconds > 0 &&
  backends.length > 0
)) {
  console.error(`--rounds, --seed and --seconds take whole numbers, and --backend one of: ${BACKENDS.join(', ')}`);
  process.exit(2);
}

for (const backend of backends) {
  console.log(`${backend}, seed ${seed}`);
  const onRecovery = (fault, seconds) => {
    const isLate = seconds > mostSeconds;
    console.log(`  ${fault}: reads work after ${seconds.toFixed(1)} s${isLate ? ': TOO LATE' : ''}`);
    if (isLate) process.exitCode = 1;
  };
  const { edits, faults, problems } = await runChaos({ backend, seed, rounds, onRecovery });
  console.log(`  ${edits} edits, ${faults} faults, ${problems.length} problems`);
  for (const problem of problems) console.log(`  ${problem}`);
  if (problems.length > 0) process.exitCode = 1;
}
