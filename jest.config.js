import preset from './jest.preset.js';

export default { ...preset, maxWorkers: 2, modulePathIgnorePatterns: ['<rootDir>/dist/', '<rootDir>/.nx/'] };
