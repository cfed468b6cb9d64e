/** A value that outlives a reload, or only lasts as long as the page where the browser blocks storage. */
export class Stored {
  #area;
  #name;
  /** @type {string | null} */
  #fallback = null;

  /** @param {"localStorage" | "sessionStorage"} area @param {string} name */
  constructor(area, name) {
    this.#area = area;
    this.#name = name;
  }

  get() {
    try {
      return this.#fallback ?? window[this.#area].getItem(this.#name);
    } catch {
      return null;
    }
  }

  /** @param {string} value */
  set(value) {
    try {
      window[this.#area].setItem(this.#name, value);
    } catch {
      this.#fallback = value;
    }
  }
}
