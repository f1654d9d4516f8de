import preset from './jest.preset.js';

export default {
  ...preset,
  maxWorkers: 2,
  modulePathIgnorePatterns: ['<rootDir>/dist/', '<rootDir>/.nx/'],
  globalSetup: '<rootDir>/tools/testing/jest/host-shared-stacks.js',
  globalTeardown: '<rootDir>/tools/testing/jest/stop-shared-stacks.js',
};
