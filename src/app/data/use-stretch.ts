import { useCallback, useState } from 'react';

const BLOCK = 40;

/** The rows to fetch for those in view: a wider stretch, which moves in blocks so that scrolling asks seldom. */
export function stretchAround(start: number, end: number): [start: number, end: number] {
  return [Math.max(0, Math.floor(start / BLOCK) - 1) * BLOCK, (Math.ceil(end / BLOCK) + 1) * BLOCK];
}

/** The same as state, with the `onRange` of a VirtualList. */
export function useStretch(): [start: number, end: number, onRange: (start: number, end: number) => void] {
  const [range, setRange] = useState({ start: 0, end: 0 });
  const onRange = useCallback((start: number, end: number) => setRange({ start, end }), []);
  return [...stretchAround(range.start, range.end), onRange];
}
