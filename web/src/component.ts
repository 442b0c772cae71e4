import { createPinchLens, createPinchMorph, createPinchType, createScrollMorph } from './index.js';
import { changedOptions } from './reader/options.js';
import type { Reader, ReaderOptions } from './types.js';

/** The props that `<Reader>` has in every framework. */
export interface ReaderContent extends ReaderOptions {
  /** Plain text. For a file, call the reader's `open`. */
  text?: string;
}

/** A reader that follows a component's props. */
export interface MountedReader {
  reader: Reader;
  update(props: ReaderContent): void;
}

const CREATE = {
  type: createPinchType,
  morph: createScrollMorph,
  'pinch-morph': createPinchMorph,
  lens: createPinchLens,
};

/** Only props that have changed are passed on, so that a render keeps the user's place and pinch. */
export function mountReader(element: HTMLElement, first: ReaderContent): MountedReader {
  const create = CREATE[first.mode ?? 'type'] as typeof createPinchType | undefined;
  if (!create) throw new RangeError(`pinchread: mode must be one of ${Object.keys(CREATE).join(', ')}`);
  const reader = create(element, first);
  let applied: ReaderContent = { ...first, text: undefined };
  return {
    reader,
    update(props) {
      const changes = changedOptions(applied, props);
      if (Object.keys(changes).length > 0) reader.setOptions(changes);
      if (props.text !== applied.text) reader.setText(props.text ?? '');
      applied = { ...props };
    },
  };
}
