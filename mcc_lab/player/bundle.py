"""The player's modules joined into one as the server starts, so that a visit makes one request.

Each module becomes a generator, which pauses once before its body. Its functions exist by then,
so modules that import one another in a circle can be linked as a browser would link them.
"""

import json
import posixpath
import re
from collections.abc import Mapping

IMPORT = re.compile(r'^import (\{[^}]*\}|\* as \w+) from "(\.[^"]+)";\n', re.MULTILINE)
EXPORT = re.compile(
    r"^export (const|class|(?:async )?function\*?) (\w+|\[[\w\s,]+\]|\{[\w\s,]+\})", re.MULTILINE
)
OTHER_FORM = re.compile(r"^(import|export)\b.*", re.MULTILINE)
LINKER = """
const users = {}, bodies = Object.entries(modules).map(([path, module]) => {
  const body = module((source, take) => (users[source] ??= []).push(take));
  return [path, body, body.next().value];
});
const share = (path, exports) => users[path]?.forEach((take) => take(exports));
for (const [path, , functions] of bodies) share(path, functions);
let entry;
for (const [path, body, functions] of bodies) {
  share(path, entry = { ...functions, ...body.next().value });
}
"""


def bundle(sources: Mapping[str, str], entry: str) -> str:
    """One module with the exports of `entry`, and only what that imports."""
    joined: dict[str, str] = {}
    seen = set[str]()

    def add(path: str) -> None:
        """After its imports, which is the order in which a browser runs them."""
        if path not in seen:
            seen.add(path)
            for _, relative in IMPORT.findall(sources[path]):
                add(_resolved(path, relative))
            joined[path] = _generator(path, sources[path])

    add(entry)
    listed = "".join(f"{json.dumps(path)}: {code},\n" for path, code in joined.items())
    names = ", ".join(name for _, name in EXPORT.findall(sources[entry]))
    return f"const modules = {{\n{listed}}};{LINKER}export const {{ {names} }} = entry;\n"


def _generator(path: str, source: str) -> str:
    links = []
    for listed, relative in IMPORT.findall(source):
        if listed.startswith("*"):
            own = taken = listed.removeprefix("* as ")
        else:
            own, taken = (
                re.sub(r"\w+ as ", "", listed.strip("{}, \n")),
                listed.replace(" as ", ": "),
            )
        target = json.dumps(_resolved(path, relative))
        links.append(f"let {own}; $link({target}, ($) => ({taken} = $));\n")
    exports = EXPORT.findall(source)
    functions = ", ".join(name for kind, name in exports if "function" in kind)
    others = ", ".join(name.strip("[]{}, \n") for kind, name in exports if "function" not in kind)
    body = EXPORT.sub(r"\1 \2", IMPORT.sub("", source))
    # Only Streamlit asks for a default export, and of the module's own file.
    body = body.replace("\nexport default ", "\nconst $default = ")
    if other := OTHER_FORM.search(body):
        raise ValueError(f"{path} cannot be bundled with the line: {other[0]}")
    head = f"function* ($link) {{\n{''.join(links)}yield {{ {functions} }};\n"
    return f"{head}{body}\nreturn {{ {others} }};\n}}"


def _resolved(path: str, relative: str) -> str:
    return posixpath.normpath(posixpath.join(posixpath.dirname(path), relative))
