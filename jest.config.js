import preset from './jest.preset.js';

export default { ...preset, modulePathIgnorePatterns: ['<rootDir>/dist/', '<rootDir>/.nx/'] };
