export interface Written {
  row: number;
  text: string;
}

export interface Doubt<Reading> extends Written {
  /** What the text would mean under each reading that is still possible. */
  meanings: [Reading, string][];
}

export interface Verdict<Reading> {
  /** For each column, in order. It is absent where the evidence does not decide. */
  readings: (Reading | undefined)[];
  /** A cell whose meaning depends on the reading, from an undecided column if there is one. */
  doubt?: Doubt<Reading>;
}

/**
 * Decides how each column is written. A reading is ruled out by a cell that only other readings
 * can make sense of. A column that its own cells leave open follows the file's other columns.
 */
export function weighEvidence<Reading extends string>(
  all: readonly Reading[],
  columns: readonly Written[][],
  meaningOf: (text: string, reading: Reading) => string | undefined,
): Verdict<Reading> {
  const weighed = columns.map((cells) => {
    const seen = new Set<string>();
    const doubts: Doubt<Reading>[] = [];
    let possible = [...all];
    for (const cell of cells) {
      if (seen.has(cell.text)) continue;
      seen.add(cell.text);
      const meanings = all.flatMap((reading): [Reading, string][] => {
        const meaning = meaningOf(cell.text, reading);
        return meaning === undefined ? [] : [[reading, meaning]];
      });
      if (meanings.length === 0) continue;
      if (meanings.length < all.length)
        possible = possible.filter((reading) => meanings.some(([own]) => own === reading));
      if (differ(meanings)) doubts.push({ ...cell, meanings });
    }
    return { possible, doubts };
  });

  const everywhere = all.filter((reading) =>
    weighed.every(({ possible }) => possible.includes(reading)),
  );
  const verdicts = weighed.map(({ possible, doubts }) => {
    const narrowed = everywhere.length > 0 ? everywhere : possible;
    // Cells that contradict each other leave every reading open.
    const open = narrowed.length > 0 ? narrowed : all;
    const within = (doubt: Doubt<Reading>): Doubt<Reading>['meanings'] =>
      doubt.meanings.filter(([reading]) => open.includes(reading));
    const doubt = doubts.find((candidate) => differ(within(candidate)));
    return doubt
      ? { open: { ...doubt, meanings: within(doubt) } }
      : { reading: open[0], settled: doubts[0] };
  });
  return {
    readings: verdicts.map(({ reading }) => reading),
    doubt:
      verdicts.find(({ open }) => open)?.open ?? verdicts.find(({ settled }) => settled)?.settled,
  };
}

function differ(meanings: readonly [unknown, string][]): boolean {
  return meanings.some(([, meaning]) => meaning !== meanings[0]?.[1]);
}
