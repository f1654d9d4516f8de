export { convertBam, failedConversion, type Conversion } from './convert-bam.js';
export { logText, type LogEntry } from './log.js';
export { sizeFault } from './reading/read-elements.js';
