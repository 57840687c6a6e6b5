import { useState } from 'react';
import type { TimelineGesture } from '../../../library/event/gestures.ts';
import type { Timeline } from '../../../library/event/timeline.ts';
import { useQuery } from '../../worker/use-query.ts';
import { modules } from '../client.ts';

/**
 * The timeline as a gesture that is under way would leave it, or why the gesture would be refused. The worker is asked
 * one question at a time, so that a fast drag over many events does not queue up positions that the pointer has left.
 */
export function usePreview(gesture: TimelineGesture | undefined): Timeline | { fault: string } | undefined {
  const [asked, setAsked] = useState<{ gesture: TimelineGesture; isFirst: boolean }>();
  const { value, loading } = useQuery(modules.timelineAfter, asked && [asked.gesture]);
  if (JSON.stringify(gesture) !== JSON.stringify(asked?.gesture) && !(gesture && loading))
    setAsked(gesture && { gesture, isFirst: !asked });
  // Until the first answer of a drag has come, the latest value is that of an earlier drag.
  return asked?.isFirst && loading ? undefined : value;
}
