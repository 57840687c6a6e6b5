interface Stored<Value> {
  version: number;
  value: Value;
}

export interface Preference<Value> {
  /** Undefined if there is none, or none that this version of the app understands. */
  read: () => Value | undefined;
  /** False if the browser refuses, or if a newer version of the app has stored a value, which is left as it is. */
  write: (value: Value | undefined) => boolean;
}

/** A small value in localStorage, kept as `{ version, value }` under `step-modeler:NAME`. */
export function preference<Value>(
  name: string,
  version: number,
  isValid: (value: unknown) => value is Value,
): Preference<Value> {
  const key = `step-modeler:${name}`;

  function stored(): Partial<Stored<unknown>> {
    try {
      return JSON.parse(localStorage.getItem(key) ?? '{}') ?? {};
    } catch {
      return {};
    }
  }

  return {
    read() {
      const found = stored();
      return found.version === version && isValid(found.value) ? found.value : undefined;
    },
    write(value) {
      if ((stored().version ?? 0) > version) return false;
      try {
        if (value === undefined) localStorage.removeItem(key);
        else localStorage.setItem(key, JSON.stringify({ version, value } satisfies Stored<Value>));
        return true;
      } catch {
        return false;
      }
    },
  };
}
