// A panel with a Plotly figure: its heading, its caption, and drawing only when something changed.

const PLOT_CONFIG = { displayModeBar: false, showSendToCloud: false, showTips: false, doubleClick: "reset" };

function drawFigure({ figure, fixed, view, choices, selected }) {
  const variant = fixed.variants?.[choices[fixed.variantOf]];
  const patches = [variant, view, fixed.whenSelected?.[selected]].filter(Boolean);
  return {
    data: figure.data.map((trace, i) => patches.reduce((result, patch) => merged(result, patch.data?.[i]), trace)),
    layout: patches.reduce((result, patch) => merged(result, patch.layout), figure.layout),
    limitAt: (point) => point.data.meta?.limit,
  };
}

const DRAWERS = { figure: drawFigure, products: drawProducts, network: drawNetwork, history: drawHistory };

class PlotPanel {
  constructor(player, id) {
    Object.assign(this, { player, only: null });
    this.title = element("h2");
    this.control = element("div");
    this.caption = element("div", { class: "caption", onclick: (event) => this.showOnly(event) });
    this.plot = element("div", { class: "plot", onclick: (event) => this.pick(event) });
    this.canvas = element("canvas", { "aria-hidden": true });
    this.foot = element("div", { class: "foot" });
    this.stage = element("div", { class: "stage" }, this.plot, this.canvas);
    const formats = ["svg", "png"].map((format) => element("button", { onclick: () => this.save(format) }, format.toUpperCase()));
    const summary = element("summary", { class: "icon", title: "Save this plot", "aria-label": "Save this plot" });
    setMarkup(summary, icon("save"));
    this.menu = element("details", {}, summary, element("div", { class: "menu" }, ...formats));
    const tools = [this.menu, iconButton("fill", "Fill the screen, or go back", () => player.fill(id))];
    if (id === "history") tools.push(iconButton("close", "Clear the selection", () => player.select(-1)));
    const heading = element("header", {}, this.title, this.control, ...tools);
    this.node = element("section", { class: "panel" }, heading, this.caption, this.stage, this.foot);
    new ResizeObserver(() => player.redraw()).observe(this.stage);
  }

  load(spec) {
    Object.assign(this, { spec, look: null, drawn: null });
    setMarkup(this.foot, [spec.fixed.key, spec.note && `<b>${spec.note}</b>`].filter(Boolean).join(" · "));
  }

  draw(view, gliding) {
    const { player, spec } = this;
    const { look, scene, selected, choices } = player;
    if (this.look !== look) {
      const figure = styled(spec.figure, look);
      if (figure.data.some((trace) => trace.type === "scattergl") && !hasWebGl()) figure.data = figure.data.map(asSvg);
      Object.assign(this, { look, figure, fixed: styled(spec.fixed, look), memo: {}, signature: null });
    }
    const filling = player.filling === spec.id;
    const state = JSON.stringify([selected, choices, this.only, filling]);
    const size = () => `${this.stage.clientWidth} ${this.stage.clientHeight}`;
    if (view === this.view && this.signature === state + size()) return;

    const { figure, fixed, memo, only } = this;
    const drawn = DRAWERS[spec.kind]({ figure, fixed, view: styled(view, look), scene, selected, choices, memo, only, filling });
    setMarkup(this.title, drawn.title ?? view.title ?? spec.title);
    setMarkup(this.caption, drawn.caption ?? view.caption);
    for (const button of this.caption.querySelectorAll("[data-only]")) button.setAttribute("aria-pressed", Number(button.dataset.only) === only);
    if (!this.signature?.startsWith(state)) refill(this.control, spec.control ? player.buttonsFor(spec.control) : "");
    this.plot.setAttribute("role", "img");
    this.plot.setAttribute("aria-label", `${this.title.textContent}. ${this.caption.textContent}`);

    // Plotly writes ranges and sizes into the layout it is given, so it gets a copy.
    const layout = { ...structuredClone(drawn.layout), width: this.stage.clientWidth, height: this.stage.clientHeight };
    Object.assign(layout, { uirevision: scene.subject, font: { ...layout.font, family: look.font } });
    stopGlide(this);
    player.plotly.react(this.plot, drawn.data, layout, PLOT_CONFIG);
    if (!this.listening) this.plot.on("plotly_click", (event) => this.clicked(event.points[0]));
    if (gliding && drawn.dots && this.drawn && view !== this.view) glide(this, this.drawn.dots, drawn.dots);
    Object.assign(this, { view, drawn, listening: true, signature: state + size() });
  }

  clicked(point) {
    const limit = this.drawn.limitAt?.(point);
    this.clickedLimit = limit !== undefined;
    if (this.clickedLimit) this.player.select(limit === this.player.selected ? -1 : limit);
    else if (point.customdata?.page) this.player.host.request(point.customdata);
  }

  // A click on open ground, where the figure asks for one, sends its coordinates to the server.
  pick(event) {
    const name = this.spec.fixed.picks;
    if (!name || event.target.closest(".annotation")) return;
    const { xaxis, yaxis } = this.plot._fullLayout;
    const box = this.plot.getBoundingClientRect();
    const x = xaxis.p2d(event.clientX - box.left - xaxis._offset);
    const y = yaxis.p2d(event.clientY - box.top - yaxis._offset);
    if (!this.clickedLimit) this.player.host.request({ [name]: `${x.toFixed(1)},${y.toFixed(1)}` });
    this.clickedLimit = false;
  }

  showOnly(event) {
    const kind = event.target.closest("[data-only]")?.dataset.only;
    if (kind === undefined) return;
    this.only = this.only === Number(kind) ? null : Number(kind);
    this.player.redraw();
  }

  // The heading and caption go into the picture, and WebGL traces become vectors.
  save(format) {
    this.menu.open = false;
    const { data, layout } = this.plot;
    const { size } = layout.font;
    const plain = (node) => node.innerText.replace(/\s+/g, " ").replace(/&/g, "&amp;").replace(/</g, "&lt;");
    const text = `<b>${plain(this.title)}</b><br><span style="font-size:${0.85 * size}px">${plain(this.caption)}</span>`;
    const title = { text, font: { size }, x: 0.01, y: 1, yanchor: "top", pad: { t: 1.4 * size } };
    const margin = { ...layout.margin, t: layout.margin.t + 4 * size };
    const width = Math.max(layout.width, 48 * size);
    const options = { format, width, height: (layout.height * width) / layout.width + 4 * size, scale: format === "png" ? 3 : 1 };
    const filename = ["mcc-lab", this.spec.id, this.player.tick?.key].filter(Boolean).join("-");
    this.player.plotly.downloadImage({ data: data.map(asSvg), layout: { ...layout, title, margin } }, { ...options, filename });
  }
}
