import { useCallback, useState } from 'react';

const BLOCK = 40;

/**
 * Returns the range of rows to fetch for a list. It is wider than the visible rows and moves in blocks, so scrolling
 * seldom fetches.
 */
export function useRowRange(): [start: number, end: number, onRange: (start: number, end: number) => void] {
  const [start, setStart] = useState(0);
  const [end, setEnd] = useState(2 * BLOCK);
  const onRange = useCallback((first: number, last: number) => {
    setStart(Math.max(0, Math.floor(first / BLOCK) - 1) * BLOCK);
    setEnd((Math.ceil(last / BLOCK) + 1) * BLOCK);
  }, []);
  return [start, end, onRange];
}
