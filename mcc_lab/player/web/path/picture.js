/** @type {import("../drawing/picture.js").Picture} */
export function drawPath() {
  return {};
}
