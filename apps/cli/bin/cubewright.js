#!/usr/bin/env node
// The compiler's output is not executable, so npm links this file as the command.
import { existsSync } from 'node:fs';

// A checkout has the same code in bundles, which start sooner. The package does not.
const bundled = new URL('../../../dist/bundled/cli-index.js', import.meta.url);
await import(existsSync(bundled) ? bundled.href : '#cli');
