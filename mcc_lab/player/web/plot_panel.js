// A panel with a Plotly figure: its heading, its caption, and drawing only when something changed.

const PLOT_CONFIG = {
  displayModeBar: false,
  showSendToCloud: false,
  showTips: false,
  doubleClick: "reset",
  plotGlPixelRatio: Math.max(devicePixelRatio, 1),
};

function drawFigure({ figure, fixed, view, choices, selected }) {
  const variant = fixed.variants?.[choices[fixed.variantOf]];
  const patches = [variant, view, fixed.whenSelected?.[selected]].filter(Boolean);
  return {
    data: figure.data.map((trace, i) =>
      patches.reduce((result, patch) => merged(result, patch.data?.[i]), trace),
    ),
    layout: patches.reduce((result, patch) => merged(result, patch.layout), figure.layout),
    limitAt: (point) => point.data.meta?.limit,
  };
}

const DRAWERS = {
  figure: drawFigure,
  products: drawProducts,
  network: drawNetwork,
  history: drawHistory,
};

class PlotPanel {
  constructor(player, id) {
    Object.assign(this, { player, only: null });
    this.title = element("h2");
    this.control = element("div");
    this.caption = element("div", { class: "caption", onclick: (event) => this.showOnly(event) });
    this.plot = element("div", { class: "plot", onclick: (event) => this.pick(event) });
    this.canvas = element("canvas", { "aria-hidden": true });
    this.pointers = element("div", { class: "pointers" });
    this.tip = element("div", { class: "tip", role: "tooltip", hidden: "" });
    this.foot = element("div", { class: "foot" });
    this.stage = element(
      "div",
      { class: "stage" },
      this.plot,
      this.canvas,
      this.pointers,
      this.tip,
    );
    const formats = ["svg", "png"].map((format) =>
      element("button", { onclick: () => this.save(format) }, format.toUpperCase()),
    );
    const summary = element("summary", {
      class: "icon",
      title: "Save this plot",
      "aria-label": "Save this plot",
    });
    setMarkup(summary, icon("save"));
    this.menu = element("details", {}, summary, element("div", { class: "menu" }, ...formats));
    const tools = [
      this.menu,
      iconButton("fill", "Fill the screen, or go back", () => player.fill(id)),
    ];
    if (id === "history")
      tools.push(iconButton("close", "Clear the selection", () => player.select(-1)));
    const heading = element("header", {}, this.title, this.control, ...tools);
    this.node = element(
      "section",
      { class: "panel" },
      heading,
      this.caption,
      this.stage,
      this.foot,
    );
    new ResizeObserver(() => player.redraw()).observe(this.stage);
  }

  load(spec) {
    stopGlide(this);
    Object.assign(this, { spec, look: null, drawn: null });
    setMarkup(
      this.foot,
      [spec.fixed.key, spec.note && `<b>${spec.note}</b>`].filter(Boolean).join(" · "),
    );
  }

  draw(view, gliding) {
    const { player, spec } = this;
    const { look, scene, selected, choices } = player;
    if (this.look !== look) {
      const figure = styled(spec.figure, look);
      if (figure.data.some((trace) => trace.type === "scattergl") && !hasWebGl())
        figure.data = figure.data.map(asSvg);
      Object.assign(this, { look, figure, fixed: styled(spec.fixed, look), memo: {}, state: null });
    }
    const filling = player.filling === spec.id;
    const state = JSON.stringify([selected, choices, this.only, filling]);
    const measure = () => `${this.stage.clientWidth} ${this.stage.clientHeight}`;
    if (view === this.view && state === this.state && measure() === this.size) return;

    const { figure, fixed, memo, only } = this;
    const drawn = DRAWERS[spec.kind]({
      figure,
      fixed,
      view: styled(view, look),
      scene,
      selected,
      choices,
      memo,
      only,
      filling,
    });
    setMarkup(this.title, drawn.title ?? view.title ?? spec.title);
    setMarkup(this.caption, drawn.caption ?? view.caption);
    for (const button of this.caption.querySelectorAll("[data-only]"))
      button.setAttribute("aria-pressed", Number(button.dataset.only) === only);
    if (state !== this.state)
      refill(this.control, spec.control ? player.buttonsFor(spec.control) : "");
    this.plot.setAttribute("role", "img");
    this.plot.setAttribute("aria-label", `${this.title.textContent}. ${this.caption.textContent}`);

    const size = measure();
    stopGlide(this);
    const sameAxes =
      drawn.dots &&
      drawn.dots.stage === this.drawn?.dots.stage &&
      size === this.size &&
      state === this.state;
    if (sameAxes) glide(this, this.drawn.dots, drawn.dots, gliding, () => this.react(drawn));
    else if (drawn.data !== this.drawn?.data || size !== this.size) this.react(drawn);
    Object.assign(this, { view, drawn, state, size });
    this.point();
  }

  react(drawn) {
    const { plotly, scene, look } = this.player;
    const isNew = !this.plot.data;
    // Plotly writes ranges and sizes into the layout it is given, so it gets a copy.
    const layout = {
      ...structuredClone(drawn.layout),
      width: this.stage.clientWidth,
      height: this.stage.clientHeight,
    };
    Object.assign(layout, {
      uirevision: scene.subject,
      font: { ...layout.font, family: look.font },
    });
    plotly.react(this.plot, drawn.data, layout, PLOT_CONFIG);
    stopGlide(this);
    if (!isNew) return;
    this.plot.on("plotly_click", (event) => this.clicked(event.points[0]));
    this.plot.on("plotly_hover", (event) => this.explain(event.points[0]));
    this.plot.on("plotly_unhover", () => (this.tip.hidden = true));
    this.plot.on("plotly_relayout", () => this.point());
  }

  // Written only for the point under the mouse: for thousands, that would slow every step.
  explain(point) {
    const markup = this.drawn.hoverText?.(point);
    if (!markup) return;
    setMarkup(this.tip, markup);
    this.tip.hidden = false;
    const [x, y] = pixelsOf(this.plot._fullLayout, point);
    const left = Math.min(
      x - this.tip.offsetWidth / 2,
      this.stage.clientWidth - this.tip.offsetWidth,
    );
    const top = y > this.stage.clientHeight / 2 ? y - this.tip.offsetHeight - 16 : y + 16;
    Object.assign(this.tip.style, {
      left: `${Math.max(left, -this.stage.getBoundingClientRect().left)}px`,
      top: `${top}px`,
    });
  }

  release() {
    stopGlide(this);
    this.player.plotly.purge(this.plot);
  }

  point() {
    this.tip.hidden = true;
    drawPointers(this.pointers, this.drawn.pointers ?? [], this.plot._fullLayout);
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
    const [{ data }, { layout }] = [this.drawn, this.plot];
    const { size } = layout.font;
    const plain = (node) =>
      node.innerText.replace(/\s+/g, " ").replace(/&/g, "&amp;").replace(/</g, "&lt;");
    const text = `<b>${plain(this.title)}</b><br><span style="font-size:${0.85 * size}px">${plain(this.caption)}</span>`;
    const title = { text, font: { size }, x: 0.01, y: 1, yanchor: "top", pad: { t: 1.4 * size } };
    const margin = { ...layout.margin, t: layout.margin.t + 4 * size };
    const width = Math.max(layout.width, 48 * size);
    const options = {
      format,
      width,
      height: (layout.height * width) / layout.width + 4 * size,
      scale: format === "png" ? 3 : 1,
    };
    const annotations = [
      ...(layout.annotations ?? []),
      ...asAnnotations(this.drawn.pointers ?? [], this.plot._fullLayout, this.look),
    ];
    const filename = ["mcc-lab", this.spec.id, this.player.tick?.key].filter(Boolean).join("-");
    this.player.plotly.downloadImage(
      { data: data.map(asSvg), layout: { ...layout, title, margin, annotations } },
      { ...options, filename },
    );
  }
}
