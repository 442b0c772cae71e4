const PREFIX = 'pinchread: ';

/** Whether it is the engine's answer to bad input, after which the engine can be used again. */
export function isBadInput(cause: unknown): cause is Error {
  return cause instanceof Error && cause.message.startsWith(PREFIX);
}

/** An error that says what failed, then why. */
export function explain(what: string, cause: unknown): Error {
  const why = cause instanceof Error ? cause.message.replace(PREFIX, '') : String(cause);
  return new Error(`${what}: ${why}`, { cause });
}
