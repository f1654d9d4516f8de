#!/usr/bin/env node
// The compiler's output is not executable, so npm links this file as the command.
import '#cli';
