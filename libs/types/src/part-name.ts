/** Whether text can name a model or a part, once it is in upper case. */
export const isPartName = (text: string): boolean => /^[A-Za-z]\w{0,29}$/.test(text);

export const PART_NAME_CURE = 'use up to 30 letters, digits and underscores, with a letter first';
