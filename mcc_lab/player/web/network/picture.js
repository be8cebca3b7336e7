/** @type {import("../drawing/picture.js").Picture} */
export function drawNetwork() {
  return {};
}
