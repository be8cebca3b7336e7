// Reads what document.py's `pack` wrote: two lengths, JSON, then the bytes of its arrays.

/** @type {Record<string, new (buffer: ArrayBuffer) => ArrayBufferView>} */
const ARRAY_TYPES = { f4: Float32Array, f8: Float64Array, i4: Int32Array, u1: Uint8Array };

/**
 * The packed values, one after another.
 * @param {Uint8Array} bytes
 * @returns {Generator<any>}
 */
export function* unpack(bytes) {
  while (bytes.length) {
    const lengths = new DataView(bytes.buffer, bytes.byteOffset, 8);
    const textEnd = 8 + lengths.getUint32(0, true);
    const arrays = bytes.subarray(textEnd);
    const made = new Map();
    /** @param {any} node */
    const revive = (node) => {
      if (node.dtype) {
        const key = `${node.dtype} ${node.bytes}`;
        if (!made.has(key)) {
          made.set(key, new ARRAY_TYPES[node.dtype](arrays.slice(...node.bytes).buffer));
        }
        return made.get(key);
      }
      // Long lists of names or numbers hold no arrays.
      if (["string", "number"].includes(typeof node[0]) && node.length > 20) return node;
      for (const key of Array.isArray(node) ? node.keys() : Object.keys(node)) {
        if (node[key] && typeof node[key] === "object") node[key] = revive(node[key]);
      }
      return node;
    };
    yield revive(JSON.parse(new TextDecoder().decode(bytes.subarray(8, textEnd))));
    bytes = arrays.subarray(lengths.getUint32(4, true));
  }
}
