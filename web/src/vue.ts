import {
  defineComponent,
  type DefineSetupFnComponent,
  getCurrentInstance,
  h,
  inject,
  onBeforeUnmount,
  onMounted,
  shallowRef,
  ssrContextKey,
  type VNode,
  watchPostEffect,
} from 'vue';
import { type MountedReader, mountReader, type ReaderContent, renderServerText } from './component.js';
import { OPTION_KINDS, OPTION_NAMES } from './reader/options.js';
import type { Reader as ReaderHandle } from './types.js';

export { ZoomCanvas, type ZoomCanvasProps } from './camera/vue.js';

export type ReaderProps = ReaderContent;

// Boolean lets a bare attribute switch a prop on. Without the default, Vue would make an absent one false.
const SWITCH = { type: Boolean, default: undefined };
const optionProps = OPTION_NAMES.map((name) => [name, OPTION_KINDS[name] === 'boolean' ? SWITCH : null] as const);

/** A reader in a `div`, which needs a height. A template ref has the reader as `reader` once it is mounted. */
export const Reader = defineComponent(
  (props: ReaderProps, { expose }) => {
    const element = shallowRef<HTMLElement>();
    const reader = shallowRef<ReaderHandle>();
    let mounted: MountedReader | undefined;
    const copy = (): ReaderProps => ({ ...props, insets: { ...props.insets }, fonts: [...(props.fonts ?? [])] });
    // Only while hydrating is there an element already.
    const isServerRender = !!(inject(ssrContextKey, null) ?? getCurrentInstance()?.vnode.el);

    onMounted(() => {
      mounted = mountReader(element.value!, copy());
      reader.value = mounted.reader;
      watchPostEffect(() => mounted?.update(copy()));
    });
    onBeforeUnmount(() => reader.value?.destroy());
    expose({ reader });

    const serverText = (): VNode =>
      renderServerText<VNode>(props, (attributes, children) => h('div', attributes, children));
    return () => h('div', { ref: element }, isServerRender && !reader.value ? [serverText()] : []);
  },
  { name: 'PinchreadReader', props: { text: String, ...Object.fromEntries(optionProps) } },
) as DefineSetupFnComponent<ReaderProps> & (new () => { reader: ReaderHandle | undefined });
