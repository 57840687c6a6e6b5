import { create } from 'zustand';

/** A page of docs/, by its file's name without `.md`, and a heading on it. */
export interface ManualLocation {
  page: string;
  anchor?: string;
}

export const CONTENTS_PAGE = 'README';

export const useManual = create<{ location: ManualLocation; isOpen: boolean }>(() => ({
  location: { page: CONTENTS_PAGE },
  isOpen: false,
}));

/** Without a location, the manual opens where it was left. */
export function openManual(location = useManual.getState().location): void {
  useManual.setState({ location, isOpen: true });
}
