import { createStore } from 'zustand/vanilla';
import type { Tone } from './tone.ts';

export interface Toast {
  title: string;
  detail?: string;
  tone?: Tone;
  action?: { label: string; run: () => void };
}

const SHOWN_AT_MOST = 4;
let lastId = 0;

export const toasts = createStore<readonly (Toast & { id: number })[]>(() => []);

/** A toast leaves by itself, an error only when it is dismissed or the user goes to another dataset or schema. */
export function toast(message: Toast): void {
  const others = toasts.getState().filter(({ title, detail }) => title !== message.title || detail !== message.detail);
  toasts.setState([...others, { ...message, id: ++lastId }].slice(-SHOWN_AT_MOST), true);
}

export function dismissToast(id: number): void {
  toasts.setState((shown) => shown.filter((other) => other.id !== id), true);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Runs what the user asked for and, if it throws, says so under `failure`. Cancelling is no failure. */
export async function attempt(failure: string, action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    if (error instanceof Error && error.name === 'AbortError') return;
    toast({ tone: 'error', title: failure, detail: messageOf(error) });
  }
}
