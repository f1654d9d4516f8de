export default {
  testMatch: ['**/*.spec.ts'],
  // Some tests start processes, which a busy machine makes slow.
  testTimeout: 60_000,
  testEnvironment: '<rootDir>/tools/testing/jest/environment.js',
  extensionsToTreatAsEsm: ['.ts'],
  transform: {
    '\\.ts$': [
      '@swc/jest',
      {
        swcrc: false,
        jsc: {
          target: 'es2023',
          keepClassNames: true,
          parser: { syntax: 'typescript', decorators: true },
          transform: { legacyDecorator: true, decoratorMetadata: true, useDefineForClassFields: false },
        },
      },
    ],
  },
  moduleNameMapper: {
    '^#testing$': '<rootDir>/tools/testing/src/index.ts',
    '^(\\.{1,2}/.*)\\.js$': '$1',
    '^#(types|parser|metadata|engine|folder|library|store|dispatch|service|bam)$': '<rootDir>/libs/$1/src/index.ts',
  },
};
