// Joins the declarations that the library's exports reach into the one file that the package ships, less whatever is
// marked `@internal`. So a user's compiler sees nothing of the other projects, and needs no other package's types.
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { isStale, projectBuilds, ROOT } from './freshness.js';

const TARGET = join(ROOT, 'dist/cubewright.d.ts');
/** Under `module: node16`, and before version 5.8, TypeScript lets CommonJS import only declarations of its own kind. */
const FOR_REQUIRE = join(ROOT, 'dist/cubewright.d.cts');

if (isStale(FOR_REQUIRE, projectBuilds(['types', 'metadata', 'folder', 'library']))) {
  const { Extractor, ExtractorConfig } = await import('@microsoft/api-extractor');
  const entry = join(ROOT, 'dist/library/index.d.ts');
  const compilerOptions = { target: 'es2023', lib: ['es2023'], module: 'nodenext', types: [], skipLibCheck: true };
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: join(ROOT, 'package.json'),
    configObject: {
      projectFolder: ROOT,
      mainEntryPointFilePath: entry,
      compiler: { overrideTsconfig: { compilerOptions, files: [entry] } },
      dtsRollup: { enabled: true, publicTrimmedFilePath: TARGET, omitTrimmingComments: true },
      newlineKind: 'lf',
    },
  });
  // A build that succeeds prints nothing.
  const messageCallback = (message) => void (message.handled = message.logLevel === 'info');
  if (Extractor.invoke(config, { messageCallback }).succeeded) copyFileSync(TARGET, FOR_REQUIRE);
  else process.exitCode = 1;
}
