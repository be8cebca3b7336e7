// The row above the plots: title, tabs, link and present buttons; and the notices under it.

class Toolbar {
  constructor(player) {
    Object.assign(this, { player, dismissed: new Set() });
    this.title = element("h1");
    this.tabs = element("div", { class: "tabs" });
    this.controls = element("div", { class: "controls" });
    this.invitation = element("button", {
      class: "primary",
      onclick: () => player.host.request(player.host.invitation.opens),
    });
    this.link = element(
      "button",
      { title: "Copy a link to this view (C)", onclick: () => this.copyLink() },
      "Copy link",
    );
    const present = element(
      "button",
      {
        class: "wide-only",
        title: "Large type, no controls (P)",
        onclick: () => player.toggle("presenting"),
      },
      "Present",
    );
    const help = element(
      "button",
      { class: "wide-only", title: "List the keys (?)", onclick: () => player.toggle("showsHelp") },
      "Keys ?",
    );
    this.node = element(
      "div",
      { class: "toolbar" },
      this.tabs,
      this.title,
      this.controls,
      this.invitation,
      this.link,
      present,
      help,
    );
    this.notices = element("div", { class: "notices", role: "status" });
  }

  load() {
    const { player } = this;
    const { host, scene, tabs } = player;
    this.title.textContent = this.title.title = scene.title;
    refill(this.tabs, tabs ? choiceButtons(tabs, scene.id, (id) => player.showScene(id)) : "");
    this.drawControls();
    this.invitation.hidden = !host.invitation;
    this.invitation.textContent = host.invitation?.text;
    this.link.hidden = !host.query;
    const fresh = (host.notices ?? []).filter((notice) => !this.dismissed.has(notice));
    this.notices.replaceChildren(...fresh.map((notice) => this.notice(notice)));
  }

  drawControls() {
    refill(
      this.controls,
      ...this.player.scene.controls.map((control) => this.player.buttonsFor(control)),
    );
  }

  notice(text) {
    const node = element("div", {}, element("span", {}, text));
    const dismiss = () => {
      this.dismissed.add(text);
      node.remove();
    };
    node.append(iconButton("close", "Dismiss", dismiss));
    return node;
  }

  async copyLink() {
    if (!this.player.host.query) return;
    const link = this.player.link();
    try {
      await navigator.clipboard.writeText(link);
      this.link.textContent = "Copied ✓";
      setTimeout(() => (this.link.textContent = "Copy link"), 1500);
    } catch {
      // A page served to a class over plain HTTP has no clipboard.
      prompt("Copy this link:", link);
    }
  }
}
