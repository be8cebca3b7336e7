// What each folder adds to the player.

/** @import { Binding } from "./chrome/bindings.js" */
/** @import { Panel } from "./document/types.js" */
/** @import { Picture } from "./drawing/picture.js" */
/** @import { PanelView } from "./panels/frame.js" */
/** @import { PlayerStore } from "./state/state.js" */
import { course } from "./course/feature.js";
import { intro } from "./intro/feature.js";
import { network } from "./network/feature.js";
import { newton } from "./newton/feature.js";
import { race } from "./race/feature.js";
import { whatIf } from "./whatif/feature.js";

/**
 * @typedef {object} Feature
 * @property {Record<string, Picture>} [pictures] By the kind that Python names.
 * @property {Record<string, (store: PlayerStore, panel: Panel) => PanelView>} [panels] Likewise.
 * @property {Binding[]} [bindings] They come before the common keys.
 * @property {(store: PlayerStore, root: HTMLElement) => void} [start] Once, with the player.
 */

/**
 * A function, since a feature's modules import the parts that ask for this list.
 * @type {() => Feature[]}
 */
export const features = () => [intro, course, race, network, newton, whatIf];
