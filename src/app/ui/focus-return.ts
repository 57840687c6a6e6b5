import { useState } from 'react';

/** For Radix's `onCloseAutoFocus`: hands the focus back to where it was on mounting, unless something else took it. */
export function useFocusReturn(): (event: Event) => void {
  const [opener] = useState(document.activeElement);
  return (event) => {
    event.preventDefault();
    if (opener instanceof HTMLElement && document.activeElement === document.body) opener.focus();
  };
}
