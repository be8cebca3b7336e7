// What the race adds to the player.

/** @import { Feature } from "../features.js" */

/** @type {Feature} */
export const race = {};
