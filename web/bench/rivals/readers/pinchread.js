// The built package, behind the same calls as its rivals.

export async function open(host, text) {
  const { createPinchType } = await import(new URL('../index.js', import.meta.url));
  const reader = createPinchType(host);
  reader.setText(text);
  await reader.ready;
  return {
    goToParagraph(index) {
      const before = text.split('\n\n', index).join('\n\n');
      reader.goTo(new TextEncoder().encode(before).length + 2);
    },
    fontSize: () => reader.getState().fontSize,
  };
}
