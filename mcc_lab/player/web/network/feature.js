// What the network adds to the player.

/** @import { Feature } from "../features.js" */
import { drawNetwork } from "./picture.js";

/** @type {Feature} */
export const network = { pictures: { network: drawNetwork } };
