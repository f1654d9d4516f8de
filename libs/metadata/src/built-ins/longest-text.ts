/** Longer text is `#LIMIT`. A loop that doubles a text would otherwise exhaust memory in some thirty passes. */
export const LONGEST_TEXT = 2 ** 24;
