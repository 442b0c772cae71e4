/** Puts back in rows the tables of a new instance, which scripts/columns.js has stored by column to shrink the download. */
export function restoreTables(module: WebAssembly.Module, memory: WebAssembly.Memory): void {
  const list = new Uint32Array(WebAssembly.Module.customSections(module, 'columns')[0]!);
  for (let next = 0; next < list.length;) {
    const [address, length = 0, width = 1] = list.subarray(next, (next += 3));
    const backs = list.subarray(next, (next += width));
    const table = new Uint8Array(memory.buffer, address, length);
    const [columns, rows] = [table.slice(), length / width];
    for (let row = 0, at = 0; row < rows; row++) {
      for (let column = 0; column < width; column++, at++) {
        const back = backs[column]!;
        table[at] = columns[column * rows + row]! + (back > 0 && at >= back ? table[at - back]! : 0);
      }
    }
  }
}
