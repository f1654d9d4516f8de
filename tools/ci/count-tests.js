// Prints "PASSED FAILED" for a Jest report. A skipped test counts as failed, and so does a file that could not run.
import { readFileSync } from 'node:fs';

const { testResults } = JSON.parse(readFileSync(process.argv[2], 'utf8'));
let [passed, failed] = [0, 0];
for (const file of testResults) {
  if (file.status === 'failed' && !file.assertionResults.some(({ status }) => status === 'failed')) failed++;
  for (const { status, fullName } of file.assertionResults) {
    if (status === 'passed') passed++;
    else failed++;
    if (status !== 'passed' && status !== 'failed') console.error(`Not run (${status}): ${fullName}`);
  }
}
console.log(passed, failed);
