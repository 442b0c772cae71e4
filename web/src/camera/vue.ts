import {
  defineComponent,
  type DefineSetupFnComponent,
  getCurrentInstance,
  h,
  onMounted,
  shallowRef,
  watch,
  watchPostEffect,
} from 'vue';
import '../camera.js';
import type { CameraOptions, CameraState, ZoomCanvasElement } from '../camera.js';
import { ignoreFailure, isSameState, settingsOf } from './component.js';
import { CALLBACKS, SETTING_KINDS, SETTING_NAMES } from './options.js';

export interface ZoomCanvasProps extends CameraOptions {
  /** For `v-model`. One that starts empty is filled in once the camera has loaded. */
  modelValue?: CameraState | null;
  'onUpdate:modelValue'?: (state: CameraState) => void;
}

// A Boolean prop is switched on by a bare attribute. Without a default, it would be false when absent.
const settingProps = SETTING_NAMES.map(
  (name) => [name, SETTING_KINDS[name] === 'flag' ? { type: Boolean, default: undefined } : null] as const,
);
/** `onLongPress` is `@long-press`. */
const eventOf = (callback: string): string => callback.charAt(2).toLowerCase() + callback.slice(3);

/** A `<zoom-canvas>`, which needs a height. A template ref has that element, with its methods, as `camera`. */
export const ZoomCanvas = defineComponent(
  (props: ZoomCanvasProps, { emit, expose, slots }) => {
    const element = shallowRef<ZoomCanvasElement>();
    expose({ camera: element });
    const instance = getCurrentInstance()!;
    const hearsSwipes = (): boolean =>
      Object.keys(instance.vnode.props ?? {}).some((name) => name.startsWith('onSwipe'));

    onMounted(() => {
      const canvas = element.value!;
      const report = (state: CameraState): void => {
        if (!isSameState(state, props.modelValue)) emit('update:modelValue', state);
      };
      for (const [type, callback] of Object.entries(CALLBACKS)) {
        canvas.addEventListener(`camera${type}`, (event) => emit(eventOf(callback), (event as CustomEvent).detail));
      }
      canvas.addEventListener('camerachange', ({ detail }) => report(detail.state));
      canvas.ready.then(() => report(canvas.getState()), ignoreFailure);

      // Reading every field here is what makes Vue follow changes inside the objects.
      watchPostEffect(() => {
        JSON.stringify(settingsOf(props));
        canvas.setOptions({ ...settingsOf(props), swipe: props.swipe ?? hearsSwipes() });
      });
      if (props.modelValue) canvas.moveTo({ ...props.modelValue });
      watch(
        () => props.modelValue && { ...props.modelValue },
        (state) => state && !isSameState(state, canvas.getState()) && canvas.moveTo(state),
        { flush: 'post' },
      );
    });

    return () => h('zoom-canvas', { ref: element }, slots.default?.());
  },
  {
    name: 'ZoomCanvas',
    props: { modelValue: Object, ...Object.fromEntries(settingProps) },
    emits: ['update:modelValue', ...Object.values(CALLBACKS).map(eventOf)],
  },
) as unknown as DefineSetupFnComponent<ZoomCanvasProps> & (new () => { camera: ZoomCanvasElement | undefined });
