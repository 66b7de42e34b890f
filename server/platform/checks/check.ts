import type { TextKey } from '#shared/texts/index.ts';
import type { Work } from '../work.ts';

/** A proof about the books. All checks read one snapshot of the database. */
export interface Check {
  name: string;
  /** What is true when it passes. */
  title: TextKey;
  /** One sentence for each fault, naming the row. */
  faults(work: Work): AsyncIterable<string>;
}
