// Asking for the network under other edits, and putting the answer on screen.

/** @import { Json, Panel, Scene } from "../../document/types.js" */
/** @import { PlayerStore, State } from "../../state/state.js" */
import { unpack } from "../../document/unpack.js";
import { parseEdits, spellEdits } from "./edits.js";

// A hand that is still dragging has no use for the iteration counts or the remedy.
const REST_MILLISECONDS = 200;

/** @type {(scene: Scene) => Panel | undefined} */
export const editsPanelOf = ({ panels }) => panels.find(({ kind }) => kind === "edits");

/** @type {(state: State) => Json | undefined} For a lesson's goal; see runs/experiment.py. */
export const editFacts = ({ scene }) => editsPanelOf(scene)?.fixed.facts;

/** @type {(fixed: Json) => string} */
const editsIn = ({ edits }) => edits.map((/** @type {Json} */ { text }) => text).join();

/**
 * @param {PlayerStore} store
 * @param {string} key Such as "branch.3", or "" for none.
 */
export function openElement(store, key) {
  store.set({ choices: { ...store.state.choices, element: key }, selected: null, filling: null });
}

/** One question at a time goes to the server. Of those that wait, only the newest is asked. */
class Session {
  /** @type {string | undefined} Edits that are not on screen yet. */
  #wanted;
  /** @type {Scene | undefined} The last scene that came from here, or that was edited. */
  #scene;
  #isAsking = false;
  #timer = 0;
  #store;
  error = "";
  onChange = () => {};

  /** @param {PlayerStore} store */
  constructor(store) {
    this.#store = store;
    store.watch(["scene"], ({ scene }) => {
      if (scene !== this.#scene) [this.#scene, this.#wanted, this.error] = [scene, undefined, ""];
      this.#completeSoon();
    }, true);
    this.#scene = store.state.scene;
    this.#completeSoon();
  }

  get fixed() {
    return editsPanelOf(this.#store.state.scene)?.fixed;
  }

  /** By target, with any that are still on their way. */
  get edits() {
    return parseEdits(this.#wanted ?? (this.fixed ? editsIn(this.fixed) : ""));
  }

  get isBusy() {
    return this.#wanted !== undefined;
  }

  /** Without a server, the edits that were solved ahead. */
  get prepared() {
    return this.#store.state.host.ask ? undefined : Object.keys(this.fixed?.ahead ?? {});
  }

  /** @param {Map<string, number>} edits */
  show(edits) {
    this.error = "";
    clearTimeout(this.#timer);
    if (this.prepared) this.#showPrepared(edits);
    else {
      this.#wanted = spellEdits(edits);
      this.#askInTurn();
    }
    this.onChange();
  }

  /**
   * About the study and the edits on screen, unless `details` has others.
   * @param {Json} details
   */
  ask(details) {
    const { fixed } = this, { ask } = this.#store.state.host;
    if (!ask || !fixed) return Promise.reject(new Error("This needs the app's server."));
    return ask("edit", { case: fixed.case, view: fixed.view, edits: editsIn(fixed), ...details });
  }

  async #askInTurn() {
    if (this.#isAsking) return;
    this.#isAsking = true;
    while (this.#wanted !== undefined) {
      const [edits, scene] = [this.#wanted, this.#scene];
      const answer = await this.#sceneFor({ edits }).catch((error) => wordsOf(error));
      if (scene !== this.#scene) continue;
      if (this.#wanted === edits) this.#wanted = undefined;
      if (typeof answer === "string") this.error = answer;
      else this.#take(answer);
    }
    this.#isAsking = false;
    this.#completeSoon();
    this.onChange();
  }

  #completeSoon() {
    clearTimeout(this.#timer);
    if (this.isBusy || this.fixed?.isComplete !== false) return;
    this.#timer = setTimeout(async () => {
      const scene = this.#scene;
      const answer = await this.#sceneFor({ want: "all" }).catch((error) => wordsOf(error));
      if (scene !== this.#scene || this.isBusy) return;
      if (typeof answer === "string") this.error = answer;
      else this.#replace(answer.panels, answer.title);
      this.onChange();
    }, REST_MILLISECONDS);
  }

  /**
   * @param {Json} details
   * @returns {Promise<Scene>}
   */
  async #sceneFor(details) {
    const [scene] = unpack(new Uint8Array(await (await this.ask(details)).arrayBuffer()));
    return scene;
  }

  /** @param {Scene} answer */
  #take(answer) {
    const [{ host }, before, now] = [this.#store.state, this.fixed, editsPanelOf(answer)?.fixed];
    this.error = "";
    this.#replace(answer.panels, answer.title);
    if (!before || !now || before.view) return;
    const choices = { edit: editsIn(now), problem: now.problem };
    host.keep?.(choices);
    // The sidebar lists the problems, and only a rerun can change it.
    if (String(before.problems) !== String(now.problems)) host.request?.(choices);
  }

  /** @param {Map<string, number>} edits Only the last of them is shown. */
  #showPrepared(edits) {
    const ahead = this.fixed?.ahead ?? {}, last = spellEdits(new Map([...edits].slice(-1)));
    const isOwn = ahead[""] && editsIn(ahead[""][1].fixed).split(",").includes(last);
    const panels = ahead[isOwn ? "" : last];
    if (panels) this.#replace(panels);
    else this.error = "That was not solved in advance. It needs the app, with its server.";
  }

  /**
   * What a lesson has added to a panel, or taken from it, stays so.
   * @param {Panel[]} fresh
   * @param {string} [title]
   */
  #replace(fresh, title) {
    const { scene } = this.#store.state;
    const panels = scene.panels.map((panel) => {
      const { heading, shown, view, ahead } = panel.fixed;
      const fixed = fresh.find(({ id }) => id === panel.id)?.fixed;
      return fixed ? { ...panel, fixed: { ...fixed, heading, shown, view, ahead } } : panel;
    });
    this.#scene = { ...scene, panels, title: scene.card ? scene.title : title ?? scene.title };
    this.#store.set({ scene: this.#scene, gliding: false });
  }
}

/** @type {(error: Error) => string} */
export const wordsOf = (error) =>
  error instanceof TypeError
    ? "The server did not answer, so nothing has changed. Try again in a moment."
    : error.message;

/** @typedef {Session} EditSession */
/** @type {WeakMap<PlayerStore, Session>} */
const sessions = new WeakMap();

/** @param {PlayerStore} store */
export function sessionOf(store) {
  const session = sessions.get(store) ?? new Session(store);
  sessions.set(store, session);
  return session;
}

/** @type {(store: PlayerStore, edits: string) => void} As a link spells them. */
export const showEdits = (store, edits) => sessionOf(store).show(parseEdits(edits));
