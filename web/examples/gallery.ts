import '../src/camera.js';
import { landscape } from './landscape.js';

const PICTURES = [
  { title: 'Dawn', hue: 18 },
  { title: 'Noon', hue: 200 },
  { title: 'Forest', hue: 140 },
  { title: 'Dusk', hue: 285 },
];

const canvas = document.querySelector('zoom-canvas')!;
const image = document.querySelector('img')!;
const previous = document.querySelector<HTMLButtonElement>('#previous')!;
const next = document.querySelector<HTMLButtonElement>('#next')!;
let shown = 0;

function show(index: number): void {
  const picture = PICTURES[index];
  if (!picture) return;
  if (index !== shown && !matchMedia('(prefers-reduced-motion: reduce)').matches) {
    const slide = { translate: [`${(index - shown) * 20}%`, '0'], opacity: [0, 1] };
    image.animate(slide, { duration: 220, easing: 'ease-out' });
  }
  shown = index;
  image.src = landscape(picture.hue);
  image.alt = `Hills: ${picture.title}`;
  document.querySelector('output')!.value = `${picture.title} · ${index + 1} of ${PICTURES.length}`;
  previous.disabled = index === 0;
  next.disabled = index === PICTURES.length - 1;
  canvas.reset();
}

previous.addEventListener('click', () => show(shown - 1));
next.addEventListener('click', () => show(shown + 1));
canvas.addEventListener('cameraswipe', ({ detail }) => {
  if (detail.direction === 'left') show(shown + 1);
  if (detail.direction === 'right') show(shown - 1);
});
// The camera takes the arrows only while there is somewhere to pan to.
document.addEventListener('keydown', ({ key, defaultPrevented }) => {
  if (defaultPrevented || canvas.getView().zoomedIn) return;
  if (key === 'ArrowRight') show(shown + 1);
  if (key === 'ArrowLeft') show(shown - 1);
});
show(0);
