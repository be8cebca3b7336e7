// Panels of words: the narration with its formula, and plain markup such as tables and cards.

class NarrationPanel {
  constructor(player) {
    this.player = player;
    this.heading = element("b");
    this.beat = element("span");
    this.words = element("p", { "aria-live": "polite", "data-narration": "" });
    this.spacer = element("p", { class: "spacer", "aria-hidden": true });
    this.formula = element("dl", { class: "formula" });
    this.button = element(
      "button",
      { title: "The formula of this beat (F)", onclick: () => player.toggle("showsFormula") },
      "Formula",
    );
    this.label = element("div", { class: "beat" }, this.heading, this.beat);
    this.node = element(
      "section",
      { class: "narration" },
      this.label,
      this.words,
      this.spacer,
      this.button,
      this.formula,
    );
  }

  // The longest sentence, unseen, holds the height still. Only the outcome may need more.
  load({ views }) {
    const length = (html) => html.replace(/<[^>]*>/g, "").length;
    const others = views.map((view) => view.html).filter((html) => html !== views.at(-1).html);
    setMarkup(
      this.spacer,
      others.reduce((longest, html) => (length(html) > length(longest) ? html : longest), ""),
    );
  }

  draw(view) {
    setMarkup(this.heading, view.heading);
    setMarkup(this.beat, view.beat);
    setMarkup(this.words, view.html);
    setMarkup(this.formula, view.formula);
    this.node.style.setProperty("--method", `var(--${view.colour})`);
    this.button.hidden = !view.formula;
    setMarkup(this.button, this.player.showsFormula ? "Close ✕" : (view.formulaName ?? "Formula"));
    this.button.setAttribute("aria-expanded", this.player.showsFormula);
    this.formula.hidden = !(this.player.showsFormula && view.formula);
  }
}

class TextPanel {
  constructor(player) {
    this.player = player;
    this.node = element("section", { class: "text", onclick: (event) => this.clicked(event) });
  }

  load() {}

  draw(view) {
    const key = this.node.contains(document.activeElement) && document.activeElement.dataset.key;
    setMarkup(this.node, view.html);
    if (this.node.dataset.panel === "card")
      this.player.root.classList.toggle(
        "asking",
        Boolean(this.node.querySelector(".question:not(.answered)")),
      );
    if (key) this.node.querySelector(`[data-key="${key}"]`)?.focus();
  }

  // Buttons in the markup say what they do: ask the server for a view, or answer a question.
  clicked(event) {
    const button = event.target.closest("button");
    if (!button) return;
    const { request, answer } = button.dataset;
    if (request) this.player.host.request(JSON.parse(request));
    if (answer) {
      button.closest(".question").classList.add("answered");
      button.classList.add("picked");
      this.player.goToKey(answer, true);
    }
  }
}

const PANEL_CLASSES = { narration: NarrationPanel, text: TextPanel };
