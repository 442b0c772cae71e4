import { createPinchType } from './index.js';
import { changedOptions } from './reader/options.js';
import type { Reader, ReaderOptions } from './types.js';

/** The props that `<Reader>` has in every framework. */
export interface ReaderContent extends ReaderOptions {
  /** Plain text. A change goes back to the start. */
  text?: string;
}

/** A reader that follows a component's props. */
export interface MountedReader {
  reader: Reader;
  update(props: ReaderContent): void;
}

/** Only props that have changed are passed on, so that a render keeps the user's place and pinch. */
export function mountReader(element: HTMLElement): MountedReader {
  const reader = createPinchType(element);
  let applied: ReaderContent = {};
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
