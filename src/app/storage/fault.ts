const MESSAGES = {
  full: 'The browser’s storage is full.',
  refused: 'The browser refuses to store data for this page.',
  newer: 'A newer version of STEP Modeler stored this. It is left as it is: update the app to open it.',
  conflict: 'Another tab has changed this since it was opened here.',
};

export type StorageFaultKind = keyof typeof MESSAGES;

/** Why the browser's storage could not be read or written. The message is fit to show. */
export class StorageFault extends Error {
  override readonly name = 'StorageFault';

  constructor(
    readonly kind: StorageFaultKind,
    cause?: unknown,
  ) {
    super(MESSAGES[kind], { cause });
  }

  static from(error: unknown): StorageFault {
    if (error instanceof StorageFault) return error;
    const name = error instanceof Error ? error.name : '';
    if (name === 'QuotaExceededError') return new StorageFault('full', error);
    return new StorageFault(name === 'VersionError' ? 'newer' : 'refused', error);
  }
}
