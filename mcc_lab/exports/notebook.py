"""An offline page as the output of a notebook's cell."""

from html import escape

# JupyterLab, VS Code and Colab each mark their theme in their own way, and can change it live.
FOLLOW_THEME = """<script>
try {
  const { body, documentElement: root } = parent.document;
  const follow = () => {
    const light = body.dataset.jpThemeLight;
    const named = body.dataset.vscodeThemeKind ?? root.getAttribute("theme");
    const isDark = light ? light === "false" : /dark|contrast$/.test(named);
    if (light || named) document.documentElement.dataset.theme = isDark ? "dark" : "light";
  };
  follow();
  const observer = new MutationObserver(follow);
  for (const node of [body, root]) observer.observe(node, { attributes: true });
  addEventListener("pagehide", () => observer.disconnect());
} catch {
  // A notebook that hides itself from its outputs leaves the theme to the system.
}
</script>"""

# A notebook that is not trusted drops the frame's content and the style element. So the frame is
# hidden, and the hint shown, until that element says otherwise.
OUTPUT = """<iframe srcdoc="{page}" class="mcc-lab" title="MCC Lab" width="100%" height="520"
 allowfullscreen style="display:none"></iframe>
<p class="mcc-lab"><b>The MCC Lab player is hidden, because this notebook is not trusted.</b>
Run this cell again, or choose “Trust Notebook” in the command palette.</p>
<style>
iframe.mcc-lab {{
  display: block !important;
  height: clamp(480px, 100vh - 125px, 860px);
  border: 0;
}}
p.mcc-lab {{ display: none; }}
</style>"""


def notebook_output(page: str) -> str:
    return OUTPUT.format(page=escape(page + FOLLOW_THEME))
