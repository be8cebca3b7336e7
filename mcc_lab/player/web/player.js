// The player: where it stands in a scene, what is selected, and one draw a screen refresh.
//
// Its host is Streamlit or an exported file, and gives: isDark(), request(parameters),
// and optionally query, notices, invitation and place.

class Player {
  constructor(plotly) {
    Object.assign(this, {
      plotly,
      index: 0,
      selected: -1,
      choices: {},
      panels: new Map(),
      filling: null,
    });
    Object.assign(this, { presenting: false, showsFormula: false, showsHelp: false });
    this.toolbar = new Toolbar(this);
    this.timeline = new Timeline(this);
    this.board = element("div", { class: "board" });
    this.help = helpSheet(() => this.toggle("showsHelp"));
    const parts = [
      this.toolbar.node,
      this.toolbar.notices,
      this.board,
      this.timeline.node,
      this.help,
    ];
    this.root = element("div", { class: "mcc-player", tabindex: -1 }, ...parts);
    this.root.addEventListener("pointerdown", () => this.root.focus({ preventScroll: true }));
    // After a mouse click on a button, Space should play and not press that button again.
    this.root.addEventListener(
      "click",
      (event) => event.detail && this.root.focus({ preventScroll: true }),
    );
    document.addEventListener("keydown", (event) => handleKey(this, event), true);
    document.addEventListener("pointerdown", () => (this.clickedLast = true), true);
    addEventListener("resize", () => this.redraw());
    new ResizeObserver(() => this.redraw()).observe(this.root);
  }

  load({ scenes, tabs, palette }, host) {
    const place = host.place?.stamp !== this.stamp ? host.place : null;
    Object.assign(this, { scenes, tabs, palette, host, stamp: host.place?.stamp });
    this.loadScene(scenes.find((scene) => scene.id === tabs?.chosen) ?? scenes[0], place);
  }

  showScene(id) {
    const scene = this.scenes.find((each) => each.id === id);
    if (scene) this.loadScene(scene);
    else this.host.request({ [this.tabs.id]: id });
  }

  // `place` comes with a link, a lesson card or a click-through. Without one, keep the place.
  loadScene(scene, place) {
    this.scene = scene;
    if (place || (scene.timeline.length && scene.subject !== this.subject)) {
      Object.assign(this, {
        subject: scene.subject,
        wanted: place?.frame,
        selectedKey: place?.select ?? scene.selection,
      });
      Object.assign(this, { choices: { ...place?.choices }, showsFormula: false });
      this.timeline.pause();
    }
    this.index = this.indexNear(this.wanted);
    this.selected = scene.limits?.keys.indexOf(this.selectedKey) ?? -1;
    const lost = [];
    if (place?.frame && scene.timeline.length && this.tick.key !== place.frame)
      lost.push(`This run has no frame “${place.frame}”, so a near one is shown.`);
    if (place?.select && scene.limits && this.selected < 0)
      lost.push(`This plot has no limit “${place.select}”, so none is selected.`);
    this.host.notices = [...(this.host.notices ?? []), ...lost];
    this.wanted ??= this.tick?.key;

    for (const spec of scene.panels) {
      if (!this.panels.has(spec.id))
        this.panels.set(spec.id, new (PANEL_CLASSES[spec.kind] ?? PlotPanel)(this, spec.id));
      const panel = this.panels.get(spec.id);
      panel.node.dataset.panel = panel.node.style.gridArea = spec.id;
      panel.node.dataset.kind = spec.kind;
      panel.node.classList.toggle("highlight", spec.id === scene.highlight);
      panel.load(spec);
    }
    for (const control of this.controls) this.choices[control.id] ??= control.chosen;
    this.dropUnusedPanels();
    this.root.dataset.scene = scene.id;
    this.root.classList.remove("asking");
    this.toolbar.load();
    this.timeline.load(scene.timeline);
    this.draw();
  }

  // Browsers allow few WebGL contexts, so a plot that has left the scene gives its own back.
  dropUnusedPanels() {
    for (const [id, panel] of this.panels) {
      if (this.scene.panels.some((spec) => spec.id === id)) continue;
      panel.release?.();
      panel.node.remove();
      this.panels.delete(id);
    }
  }

  // The same beat if this run has it; or else the last one before it in that iteration.
  indexNear(key) {
    const ticks = this.scene.timeline;
    const exact = ticks.findIndex((tick) => tick.key === key);
    const iteration = parseInt(key, 10);
    if (exact >= 0) return exact;
    if (!(iteration >= 0) || !ticks.length) return this.scene.opening;
    const rank = this.wantedRank ?? 0;
    const before = ticks.findLastIndex(
      (tick) => tick.iteration < iteration || (tick.iteration === iteration && tick.rank <= rank),
    );
    return Math.max(
      before,
      ticks.findIndex((tick) => tick.iteration === iteration),
      0,
    );
  }

  get tick() {
    return this.scene.timeline[this.index];
  }

  get controls() {
    return [...this.scene.controls, ...this.scene.panels.flatMap((spec) => spec.control ?? [])];
  }

  get areas() {
    const { areas, selected_areas } = this.scene.grid;
    return (this.selected >= 0 && selected_areas) || areas;
  }

  get visibleIds() {
    return [...new Set(this.areas.join(" ").split(" "))].filter((id) => this.panels.has(id));
  }

  get plotIds() {
    return this.visibleIds.filter((id) => this.panels.get(id).plot);
  }

  viewOf(spec) {
    return spec.views[spec.at ? spec.at[this.index] : Math.min(this.index, spec.views.length - 1)];
  }

  show(index, gliding = false) {
    this.index = Math.max(0, Math.min(index, this.scene.timeline.length - 1));
    Object.assign(this, { wanted: this.tick.key, gliding });
    this.redraw();
  }

  goTo(index, gliding) {
    this.timeline.pause();
    this.show(index, gliding);
  }

  goToKey(key, gliding) {
    this.goTo(this.indexNear(key), gliding);
  }

  step(by, gliding = true) {
    this.goTo(this.index + by, gliding);
  }

  // To the end of the next iteration, or of the one before.
  stepIteration(by) {
    const ticks = this.scene.timeline;
    const atEnd = ticks[this.index + 1]?.iteration !== this.tick.iteration;
    const iteration = this.tick.iteration + (by < 0 ? -1 : Number(atEnd));
    this.goTo(ticks.findLastIndex((tick) => tick.iteration <= iteration));
  }

  select(limit) {
    Object.assign(this, { selected: limit, selectedKey: this.scene.limits?.keys[limit] });
    this.redraw();
  }

  selectBlocker() {
    const spec = this.scene.panels.findLast((each) => each.kind === "products");
    if (spec) this.select(this.viewOf(spec).blockers[0]?.limit ?? -1);
  }

  selectNeighbour(by) {
    const count = this.scene.limits?.keys.length;
    if (count) this.select((Math.max(this.selected, by < 0 ? 0 : -1) + by + count) % count);
  }

  chosen(control) {
    return control.asks_server ? control.chosen : this.choices[control.id];
  }

  buttonsFor(control) {
    return choiceButtons(control, this.chosen(control), (value) => this.choose(control, value));
  }

  choose(control, value) {
    if (control.asks_server) return this.host.request({ [control.id]: value });
    this.choices[control.id] = value;
    this.toolbar.drawControls();
    this.redraw();
  }

  toggle(flag) {
    this[flag] = !this[flag];
    this.redraw();
  }

  fill(id) {
    this.filling = id === this.filling ? null : (id ?? null);
    this.redraw();
  }

  escape() {
    if (this.showsHelp) this.toggle("showsHelp");
    else if (this.showsFormula) this.toggle("showsFormula");
    else if (this.filling) this.fill(null);
    else if (this.selected >= 0) this.select(-1);
    else if (this.presenting) this.toggle("presenting");
  }

  link() {
    const query = new URLSearchParams(this.host.query);
    if (this.tick) query.set("frame", this.tick.key);
    if (this.selected >= 0) query.set("select", this.selectedKey);
    for (const control of this.controls) {
      if (this.chosen(control) !== control.chosen) query.set(control.id, this.chosen(control));
    }
    return `${location.origin}${location.pathname}?${query}`;
  }

  // However fast the keys come, only the newest frame is drawn.
  redraw() {
    this.request ??= requestAnimationFrame(() => this.draw());
  }

  draw() {
    cancelAnimationFrame(this.request);
    this.request = null;
    if (!this.scene || !this.root.isConnected) return;
    if (this.tick && this.tick.key === this.wanted) this.wantedRank = this.tick.rank;
    if (!this.plotIds.includes(this.filling)) this.filling = null;
    const shown = arrange(this);
    for (const spec of this.scene.panels) {
      if (shown.includes(spec.id)) this.panels.get(spec.id).draw(this.viewOf(spec), this.gliding);
    }
    this.gliding = false;
    this.help.hidden = !this.showsHelp;
    this.timeline.draw(this.index);
    this.root.dataset.frame = this.tick?.key ?? "";
    this.root.dataset.subject = this.scene.title;
    this.writeAddress();
  }

  writeAddress() {
    clearTimeout(this.addressTimer);
    if (!this.host.query) return;
    const page = location.pathname;
    const write = () =>
      this.root.isConnected &&
      location.pathname === page &&
      history.replaceState(history.state, "", this.link());
    this.addressTimer = setTimeout(write, 200);
  }
}
