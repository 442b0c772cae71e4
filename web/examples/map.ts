import '../src/camera.js';

const map = document.querySelector('zoom-canvas')!;
const slider = document.querySelector('input')!;
const eased = { duration: 250 };

const actions: Record<string, () => void> = {
  out: () => map.zoomSteps(-2, eased),
  in: () => map.zoomSteps(2, eased),
  turn: () => map.rotateBy(Math.PI / 6, eased),
  reset: () => map.reset(eased),
};
for (const [id, action] of Object.entries(actions)) document.getElementById(id)!.addEventListener('click', action);

slider.addEventListener('input', () => map.zoomToSlider(slider.valueAsNumber));
map.addEventListener('cameraframe', ({ detail }) => (slider.valueAsNumber = detail.sliderPosition));

for (const pin of map.querySelectorAll<HTMLElement>('.pin')) {
  const [x, y] = [Number(pin.dataset.x), Number(pin.dataset.y)];
  pin.addEventListener('click', () => map.fit({ x: x - 150, y: y - 150, width: 300, height: 300 }, { duration: 600 }));
}
