import type { ReactNode } from 'react';

export function LinkStatus(): ReactNode {
  return null;
}
