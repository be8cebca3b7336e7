// Keys that several features use.

export const ONWARD_AND_BACK = ["ArrowRight", "ArrowLeft", "PageDown", "PageUp"];
export const DIGITS = [..."123456789"];
/** @type {(which: number) => number} */
export const way = (which) => which % 2 ? -1 : 1;
