// All that the player knows, and what it needs of the page that holds it.

/** @import { Choices, Content, Json, Scene } from "../document/types.js" */

/**
 * @typedef {object} Host
 * @property {() => boolean} isDark
 * @property {() => Promise<any>} plotly
 * @property {(parameters: Choices) => void} [request] Missing where there is no server.
 * @property {(question: string, details?: Json, options?: {parameters?: Choices,
 *   signal?: AbortSignal}) => Promise<Response>} [ask] Without a rerun, about the study in `query`
 *   as changed by `parameters`. A refusal is thrown as an Error with the server's words.
 * @property {(parameters: Choices) => void} [keep] Makes them the visit's, without a rerun.
 * @property {Choices} [query] The link's parameters that the server knows.
 * @property {string[]} [notices]
 * @property {Json} [place] Where a link or a click asks the player to stand.
 * @property {string} [about] The page's first line.
 * @property {boolean} [greets] The visit began without a link, so it may get the introduction.
 * @property {string} [visit] The server's name for it.
 *
 * @typedef {{scale: number, dark: boolean, font: string, colours: Choices}} Look
 *
 * @typedef {object} State
 * @property {Host} host
 * @property {Content} content
 * @property {Scene} scene
 * @property {Scene | null} ghost The scene before a setting changed.
 * @property {string} frame The frame wanted; a run that lacks it shows a near one.
 * @property {boolean} gliding Whether the marks move to this frame, or jump.
 * @property {string | null} selected A limit's key.
 * @property {Choices} choices Of controls and sliders, where they differ from the scene's.
 * @property {Map<number, number>} targets Placed by hand, by limit.
 * @property {string[]} notices
 * @property {boolean} presenting
 * @property {string | null} filling The panel that fills the screen.
 * @property {"formula" | "keys" | "glossary" | "notes" | "contents" | "report" | null} sheet
 * @property {boolean} playing
 * @property {number} speed
 * @property {string} card The lesson's card on screen.
 * @property {{key: string, revealed: boolean, since: number, dropped: string[]} | null} awaited
 *   The card that the server is solving.
 * @property {boolean} revealed
 * @property {number} picked The choice made, or −1.
 * @property {number} intro The stop of the introduction, or −1.
 * @property {number} reported Grows when the report changes.
 * @property {number} epoch Grows when the window changes, or slow work has more to show.
 *
 * @typedef {import("./store.js").Store<State>} PlayerStore
 */

/** @returns {Omit<State, "host" | "content" | "scene">} */
export function freshState() {
  return {
    ghost: null,
    frame: "",
    gliding: false,
    selected: null,
    choices: {},
    targets: new Map(),
    notices: [],
    presenting: false,
    filling: null,
    sheet: null,
    playing: false,
    speed: 1,
    card: "",
    awaited: null,
    revealed: false,
    picked: -1,
    intro: -1,
    reported: 0,
    epoch: 0,
  };
}
