export { convertBam, failedConversion, type Conversion, type ConvertedName } from './convert-bam.js';
export { logText, type LogEntry } from './log.js';
export { sizeFault } from './reading/read-elements.js';
