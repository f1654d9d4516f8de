import preset from './jest.preset.js';

export default {
  ...preset,
  maxWorkers: 2,
  modulePathIgnorePatterns: ['<rootDir>/dist/', '<rootDir>/.nx/'],
  testSequencer: '<rootDir>/tools/testing/jest/sequencer.js',
  globalSetup: '<rootDir>/tools/testing/jest/host-shared-stacks.js',
  globalTeardown: '<rootDir>/tools/testing/jest/stop-shared-stacks.js',
};
