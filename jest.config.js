import preset from './jest.preset.js';

// Each spec file loads its imports anew, and five bundles load far sooner than hundreds of sources. CI has just built them.
const BUNDLES = { '^#(types|parser|metadata|engine|folder)$': '<rootDir>/dist/$1/bundle.js' };

export default {
  ...preset,
  moduleNameMapper: { ...(process.argv.includes('--ci') && BUNDLES), ...preset.moduleNameMapper },
  maxWorkers: 2,
  modulePathIgnorePatterns: ['<rootDir>/dist/bundled/', '<rootDir>/.nx/'],
  testSequencer: '<rootDir>/tools/testing/jest/sequencer.js',
  globalSetup: '<rootDir>/tools/testing/jest/host-shared-stacks.js',
  globalTeardown: '<rootDir>/tools/testing/jest/stop-shared-stacks.js',
};
