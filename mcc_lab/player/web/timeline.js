// The transport buttons and the strip of iterations. The current iteration opens to show its beats.

const SPEEDS = [0.5, 1, 2, 4];
const MILLISECONDS_A_BEAT = 1800;

class Timeline {
  constructor(player) {
    Object.assign(this, { player, speed: 1, timer: null });
    this.playButton = iconButton("play", "Play or pause (Space)", () => this.togglePlay());
    this.speedButton = element(
      "button",
      { class: "speed", title: "Speed (+ and −)", onclick: () => this.changeSpeed(1, true) },
      "1×",
    );
    this.strip = element("div", {
      class: "strip",
      role: "slider",
      tabindex: 0,
      "aria-label": "Timeline",
      "aria-valuemin": 0,
    });
    const transport = element(
      "div",
      { class: "transport" },
      iconButton("first", "Start (Home)", () => player.goTo(0)),
      iconButton("back", "Previous beat (←)", () => player.step(-1)),
      this.playButton,
      iconButton("forward", "Next beat (→)", () => player.step(1)),
      iconButton("last", "End (End)", () => player.goTo(Infinity)),
      this.speedButton,
    );
    this.node = element("nav", { class: "timeline" }, transport, this.strip);
  }

  load(ticks) {
    this.node.hidden = !ticks.length;
    const groups = new Map();
    this.cells = ticks.map((tick, index) => {
      const title = `Iteration ${tick.iteration}: ${tick.name}`;
      const onclick = () => this.player.goTo(index);
      const cell = element(
        "div",
        { class: `tick ${tick.style}`, title, "data-frame": tick.key, onclick },
        tick.mark,
      );
      groups.set(tick.iteration, [...(groups.get(tick.iteration) ?? []), cell]);
      return cell;
    });
    const stride = Math.ceil(groups.size / 24);
    this.strip.classList.toggle("crowded", ticks.length > 160);
    this.strip.replaceChildren(
      ...[...groups].map(([iteration, cells]) =>
        element(
          "div",
          {
            class: `iteration${iteration % stride ? " unnumbered" : ""}`,
            style: `--beats:${cells.length}`,
          },
          element("div", { class: "ticks" }, ...cells),
          element("span", { onclick: () => cells[0].click() }, String(iteration)),
        ),
      ),
    );
    this.strip.setAttribute("aria-valuemax", ticks.length - 1);
  }

  draw(index) {
    const cell = this.cells[index];
    if (!cell || cell === this.current) return;
    for (const node of this.strip.querySelectorAll(".current")) node.classList.remove("current");
    for (const node of [cell, cell.closest(".iteration")]) node.classList.add("current");
    this.strip.setAttribute("aria-valuenow", index);
    this.strip.setAttribute("aria-valuetext", cell.title);
    this.current = cell;
  }

  togglePlay() {
    if (this.timer) return this.pause();
    if (!this.cells.length) return;
    if (this.player.index === this.cells.length - 1) this.player.goTo(0);
    const advance = () => {
      this.player.show(this.player.index + 1, this.speed < 4);
      if (this.player.index === this.cells.length - 1 || !this.node.isConnected) this.pause();
      else this.timer = setTimeout(advance, MILLISECONDS_A_BEAT / this.speed);
    };
    setMarkup(this.playButton, icon("pause"));
    advance();
  }

  pause() {
    clearTimeout(this.timer);
    this.timer = null;
    setMarkup(this.playButton, icon("play"));
  }

  changeSpeed(by, wraps = false) {
    const next = SPEEDS.indexOf(this.speed) + by;
    this.speed = SPEEDS[wraps ? next % SPEEDS.length : next] ?? this.speed;
    this.speedButton.textContent = `${this.speed}×`;
  }
}
