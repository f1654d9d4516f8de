/** The rule is left to the interpreter, for the reason given. */
export class NotCompilable extends Error {}
