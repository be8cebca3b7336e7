// Fetching the runs that a race lacks. There is one request at a time, and a new one ends the old,
// which tells the server to drop the work that the hand has left behind.

/** @import { Host } from "../state/state.js" */
/** @import { Race } from "./race.js" */
/** @import { Entry } from "./types.js" */

const RETRY_MILLISECONDS = 1500;
// The server sends at least an empty line every few seconds.
const SILENCE_MILLISECONDS = 20_000;
const LOST = "The connection to the server is lost. Trying again…";

export class Supply {
  /** @type {{race: Race, entries: Entry[], stop: AbortController} | undefined} */
  #request;
  #resting = false;
  #changed;

  /** @param {() => void} changed Called when runs arrive or fail to, and when it is time to retry. */
  constructor(changed) {
    this.#changed = changed;
  }

  /**
   * @param {Race | undefined} race
   * @param {Entry[]} missing
   * @param {Host} host
   */
  want(race, missing, host) {
    if (race && this.#request?.race === race) {
      const coming = this.#request.entries.filter((entry) => !race.book.get(entry));
      const keys = new Set(coming.map(String));
      const same = keys.size === missing.length && missing.every((each) => keys.has(String(each)));
      // The first of them may be the race itself, which must not wait behind the bars.
      if (same && String(coming[0]) === String(missing[0])) return;
    }
    this.#request?.stop.abort();
    this.#request = undefined;
    if (race?.data.fingerprint && missing.length && !this.#resting) {
      this.#fetch(race, missing, host);
    }
  }

  /**
   * @param {Race} race
   * @param {Entry[]} entries
   * @param {Host} host
   */
  async #fetch(race, entries, host) {
    const request = this.#request = { race, entries, stop: new AbortController() };
    const { signal } = request.stop;
    const watch = () => setTimeout(() => request.stop.abort(), SILENCE_MILLISECONDS);
    let [silence, trouble] = [watch(), LOST];
    try {
      const response = await host.ask?.("race", {
        fingerprint: race.data.fingerprint,
        runs: entries,
      }, { parameters: host.query, signal });
      for await (const lines of linesOf(response)) {
        clearTimeout(silence);
        silence = watch();
        for (const sent of lines.map((line) => JSON.parse(line))) {
          if (sent.error) throw new Error(sent.error);
          race.book.add(sent);
        }
        race.trouble = "";
        this.#changed();
      }
    } catch (error) {
      // A plain Error is a refusal in the server's words, unless a proxy has sent a page of its own.
      const refusal = error instanceof Error && error.name === "Error" ? error.message : "";
      if (/^[^<]+\.$/.test(refusal)) trouble = refusal;
    }
    clearTimeout(silence);
    if (this.#request !== request) return;
    this.#request = undefined;
    if (entries.every((entry) => race.book.get(entry))) return;
    [race.trouble, this.#resting] = [trouble, true];
    this.#changed();
    setTimeout(() => {
      this.#resting = false;
      this.#changed();
    }, RETRY_MILLISECONDS);
  }
}

/**
 * The whole lines of each piece that arrives.
 * @param {Response | undefined} response
 */
async function* linesOf(response) {
  const reader = response?.body?.pipeThrough(new TextDecoderStream()).getReader();
  for (let rest = ""; reader;) {
    const { value, done } = await reader.read();
    if (done) return;
    const lines = (rest + value).split("\n");
    rest = lines.pop() ?? "";
    yield lines.filter(Boolean);
  }
}
