// What the Newton system adds to the player.

/** @import { Feature } from "../features.js" */

/** @type {Feature} */
export const newton = {};
